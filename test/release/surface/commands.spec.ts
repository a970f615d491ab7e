import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { expect, it, onTestFinished, vi } from 'vitest';
import { IMPORT_KINDS } from '#operations';
import { buildProgram } from '../../../apps/cli/src/program.js';
import { startReceiver } from '../../../libs/delivery/src/webhooks/testing/receiver.js';
import { ROOT } from '../../support/cli.js';
import { exportOf, FIRST, unpacked } from '../fixtures.js';
import { output } from '../in-process.js';
import { scratchFolder } from '../processes.js';
import { expectFrozen, fieldsOf } from './frozen.js';

const scratch = scratchFolder();

function commandsOf(command: Command, name = command.name()): [string, Command][] {
  const under = (child: Command) => commandsOf(child, command.parent ? `${name} ${child.name()}` : child.name());
  return [[name, command], ...command.commands.flatMap(under)];
}

const COMMANDS = commandsOf(buildProgram());

function* usageOf(name: string, { registeredArguments, options }: Command) {
  const needed = [
    ...registeredArguments.flatMap(({ required }, at) => (required ? [`argument ${at + 1}`] : [])),
    ...options.flatMap(({ mandatory, long }) => (mandatory ? [long] : [])).sort(),
  ];
  yield `${name} requires [${needed.join(', ')}]`;
  for (const [at, { variadic, argChoices = [] }] of registeredArguments.entries()) {
    yield `${name} argument ${at + 1}${variadic ? ' and more' : ''}`;
    for (const choice of argChoices) yield `${name} argument ${at + 1} takes ${choice}`;
  }
  for (const { long, short, required, variadic, defaultValue, envVar, argChoices = [] } of options) {
    yield `${name} ${long}${required ? ' VALUE' : ''}${variadic ? '...' : ''}`;
    if (short) yield `${name} ${long} is also ${short}`;
    if (envVar) yield `${name} ${long} is also ${envVar}`;
    if (defaultValue !== undefined) yield `${name} ${long} defaults to ${defaultValue}`;
    for (const choice of argChoices) yield `${name} ${long} takes ${choice}`;
  }
}

it('keeps the commands, with their arguments and flags', () => {
  const kinds = IMPORT_KINDS.map((kind) => `import argument 1 takes ${kind}`);
  expectFrozen('commands', [...kinds, ...COMMANDS.flatMap(([name, command]) => [...usageOf(name, command)])]);
});

/** These print no columns: they run until they are stopped, or tell a story. */
const UNSAMPLED = ['serve', 'demo'];

/** Run in order on the first fixture. A word in capitals after `$` is filled in. */
const ON_THE_FIXTURE = `
  head; status; verify; calendar list; rulebook; rulebook deposit
  levels deposit; levels bank-bonds; weights bank-bonds --date 2024-02-29; weights bank-bonds --date 2024-02-29 --issuers
  bond SYN-A1 --settle 2024-03-05 --ytm 3.5
  pro-forma deposit; changes bank-bonds; revisions deposit --date 2024-02-29
  explain deposit --date 2024-02-29; explain bank-bonds --date 2024-02-29 --id SYN-D1
  reconcile bank-bonds levels examples/synthetic/incumbent-levels.csv --tolerance 100
  ${IMPORT_KINDS.map((kind) => `show ${kind}`).join('; ')}
  pre-open --date 2024-03-05; inav FUND --at 2024-03-05T14:00; ticks --date 2024-03-05
  tick explain bank-bonds --at 2024-03-05T10:00; tick send
  valuation items; valuation rejected --date 2024-03-05; valuation parameters
  decision list; decision show D-1; notices; committee show; audit; event 1; diff 2024-03-04T20:30 2024-03-04T21:30
  public-key; checkpoint; proof inclusion 2; proof consistency kept.checkpoint; export --out log.jsonl
  evidence deposit --from 2024-02-28 --to 2024-03-04 --out evidence.json; verify --evidence evidence.json
  user add desk --role operator; user reissue desk; user list; user revoke desk
  webhook messages; webhook set desk $RECEIVER --topic close; webhook list; import fixings next.csv
  close deposit --through 2024-03-05; webhook deliver; webhook resend $MESSAGE; webhook remove desk`;

const ON_A_NEW_LEDGER = `
  init; define kis-cd-1y; calendar add TOKYO; import fixings examples/synthetic/overnight.csv --series SOFR
  calendar derive US-SOFR --series SOFR
  decision propose end.yaml; decision reject D-1 --actor reviewer
  decision propose end.yaml; decision withdraw D-2; decision propose end.yaml; decision approve D-3 --actor reviewer
  committee keygen chair --out chair.key; committee keygen deputy --out deputy.key; committee seat $CHAIR $DEPUTY
  restore $EXPORT --ledger restored`;

const samplesOf = (text: string) => text.trim().split(/\s*[;\n]\s*/);

/** What each sample prints in one format, in a folder and on ledgers of its own. */
async function printed(format: string) {
  const folder = join(scratch, format);
  mkdirSync(folder);
  process.chdir(folder);
  cpSync(join(ROOT, 'examples'), 'examples', { recursive: true });
  writeFileSync('next.csv', 'date,series,value\n2024-03-05,DEPOSIT,3.65\n');
  writeFileSync('end.yaml', 'kind: end-index\nreason: A sample\nindex: kis-cd-1y\nlast_day: 2025-06-30\n');
  const fixture = unpacked(FIRST, folder);
  writeFileSync('kept.checkpoint', await output(fixture, 'checkpoint'));
  const { url } = await startReceiver();
  const keyOf = async (name: string) => (await output('', `committee keygen ${name} --out seated-${name}.key`)).trim();
  const blanks: Record<string, () => string | Promise<string>> = {
    $RECEIVER: () => url,
    $MESSAGE: async () => JSON.parse(await output(fixture, 'webhook messages desk --format json'))[0].id,
    $CHAIR: () => keyOf('chair'),
    $DEPUTY: () => keyOf('deputy'),
    $EXPORT: () => exportOf(FIRST),
  };
  const outputs: [sample: string, text: string][] = [];
  for (const [ledger, samples] of [
    [fixture, ON_THE_FIXTURE],
    ['new', ON_A_NEW_LEDGER],
  ] as const) {
    for (const sample of samplesOf(samples)) {
      const words = [];
      for (const word of sample.split(' ')) words.push((await blanks[word]?.()) ?? word);
      outputs.push([sample, await output(ledger, `${words.join(' ')} --format ${format}`)]);
    }
  }
  return outputs;
}

it('has a sample of every command', () => {
  const samples = [...samplesOf(ON_THE_FIXTURE), ...samplesOf(ON_A_NEW_LEDGER), ...UNSAMPLED];
  const unsampled = COMMANDS.filter(
    ([name, { commands }]) => commands.length === 0 && !samples.some((sample) => `${sample} `.startsWith(`${name} `)),
  );
  expect(unsampled.map(([name]) => name)).toEqual([]);
});

it('keeps the columns of CSV in their places, and the fields of JSON', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2024-03-05T20:00:00+09:00') });
  onTestFinished(() => {
    vi.useRealTimers();
    process.chdir(ROOT);
  });
  const columns = (await printed('csv')).flatMap(([sample, text]) => {
    // A checkpoint, a proof and a rule book have one form, whatever the format.
    const header = /^\ufeff?([\w,]+)\n/.exec(text)?.[1]?.split(',') ?? [];
    return header.map((name, at) => `${sample} => column ${String(at + 1).padStart(2, '0')} ${name}`);
  });
  const fields = (await printed('json')).flatMap(([sample, text]) => [
    ...fieldsOf(`${sample} => json `, JSON.parse(text)),
  ]);
  // Only an event that is quoted as it is stored has names in camel case.
  expect([...columns, ...fields].filter((line) => /=>.*[a-z][A-Z]/.test(line) && !line.includes('.event.'))).toEqual(
    [],
  );
  expectFrozen('outputs', [...columns, ...fields]);
});
