import { expect, it } from 'vitest';
import { barLine } from './progress.js';

it('draws a bar that never wraps, however narrow the terminal', () => {
  expect(barLine('Closing', 0.5, 100)).toBe(`Closing ${'█'.repeat(14)}${'░'.repeat(14)} 50%`);
  expect(barLine('Closing', 0.5, 24)).toBe('Closing █████░░░░░ 50%');
  for (let columns = 2; columns < 60; columns++)
    expect(barLine('Checking the chain', 1, columns).length).toBeLessThan(columns);
});
