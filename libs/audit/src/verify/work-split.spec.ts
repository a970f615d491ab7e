import fc from 'fast-check';
import { expect, it } from 'vitest';
import { WorkSplit } from './work-split.js';

it('gives each item to just one of two takers, however their turns fall', () => {
  const property = fc.property(fc.nat(300), fc.infiniteStream(fc.boolean()), (count, turns) => {
    const items = [...Array(count).keys()];
    const front = new WorkSplit();
    const takers = [front.take(items), new WorkSplit('back', front.memory).take(items)];
    const taken: number[] = [];
    while (takers.length > 0) {
      const at = turns.next().value ? 0 : takers.length - 1;
      const next = takers[at]!.next();
      if (next.done) takers.splice(at, 1);
      else taken.push(next.value);
    }
    expect(taken.toSorted((a, b) => a - b)).toEqual(items);
    expect(front.done).toBe(count);
  });
  fc.assert(property, { seed: 20240304 });
});
