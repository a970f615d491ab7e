import { describe, expect, it } from 'vitest';
import { CAPABILITIES, operations, operationsOf, type Capability } from './capabilities.js';
import { localFieldsOf } from './declaration/perform.js';
import { isRequired } from './declaration/text-input.js';

const ALL = (Object.keys(CAPABILITIES) as Capability[]).flatMap(operationsOf);

it.each(['name', 'command', 'route'] as const)('no two operations have the same %s', (property) => {
  const values = ALL.flatMap((operation) => operation[property] ?? []);
  expect(values.filter((value, at) => values.indexOf(value) < at)).toEqual([]);
});

describe.each(ALL)('$name', (operation) => {
  it('is exported under its name, and takes every parameter of its path', () => {
    expect(operations).toHaveProperty(operation.name, operation);
    const inPath = operation.route?.match(/(?<=:)\w+/g) ?? [];
    expect(inPath.filter((name) => !isRequired(localFieldsOf(operation)[name]!))).toEqual([]);
    expect(Object.keys(operation.input?.() ?? {})).toEqual(expect.arrayContaining(inPath));
  });

  it('can be run by the service, which gives no local input and runs a query only for a GET', () => {
    expect(Object.values(operation.localInput?.() ?? {}).filter(isRequired)).toEqual([]);
    if (operation.kind === 'query') expect(operation.route ?? 'GET ').toMatch(/^GET /);
  });
});
