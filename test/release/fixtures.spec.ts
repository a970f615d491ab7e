import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { EVENT_TYPES } from '../../libs/operations/src/event-types.js';
import { leafOf, rootOf } from '../support/merkle.js';
import { QUESTIONS, tellStory } from './fixture-story.js';
import { exportOf, FIRST, fixtureNames, FIXTURES, linesOf, unpacked } from './fixtures.js';
import { output, rows } from './in-process.js';
import { scratchFolder } from './processes.js';

const scratch = scratchFolder();
const HOW = `Add it to test/release/fixture-story.ts, and run: NEW_FIXTURE=<version> npm test -- release/fixtures -t 'can make'`;

function unusedIn(lines: string[]) {
  const held = new Set(lines.map((line) => JSON.parse(line)).map(({ type, version }) => `${type} ${version}`));
  const known = [...EVENT_TYPES.values()].flatMap(({ name, version, upcasts = {} }) =>
    [...Object.keys(upcasts), version].map((each) => `${name} ${each}`),
  );
  return known.filter((type) => !held.has(type));
}

/** A fixture is never made again: the folder must be new. */
async function keep(name: string, ledger: string) {
  const answers = [];
  for (const question of QUESTIONS) answers.push({ question, rows: await rows(ledger, question) });
  mkdirSync(join(FIXTURES, name));
  await output(ledger, `export --out ${exportOf(name)}`);
  writeFileSync(join(FIXTURES, name, 'log.sqlite.gz'), gzipSync(readFileSync(join(ledger, 'log.sqlite'))));
  writeFileSync(join(FIXTURES, name, 'answers.json'), `${JSON.stringify(answers, null, 2)}\n`);
}

it('can make a new fixture', async () => {
  const desk = await tellStory(scratch);
  expect(await desk.verify()).toMatchObject({ ok: true });
  // Closing the store moves what is in SQLite's write-ahead log into its one file.
  await desk.restart();
  if (process.env.NEW_FIXTURE) await keep(process.env.NEW_FIXTURE, desk.location);
});

it('has a fixture for every version of every type of event', () => {
  expect(unusedIn(fixtureNames().flatMap(linesOf)), HOW).toEqual([]);
});

async function restored(name: string) {
  const ledger = join(scratch, name);
  await output(ledger, `restore ${exportOf(name)}`);
  return ledger;
}

describe.each(fixtureNames())('the ledger that %s wrote', (name) => {
  const answers: { question: string; rows: object[] }[] = JSON.parse(
    readFileSync(join(FIXTURES, name, 'answers.json'), 'utf8'),
  );

  it.each([
    ['restored from its export', restored],
    ['opened as it was stored', async () => unpacked(name, scratch)],
  ])('verifies, answers as it did and takes a write, %s', async (_, open) => {
    const ledger = await open(name);
    const root = rootOf(linesOf(name).map(leafOf));
    expect(JSON.parse(await output(ledger, 'verify --format json'))).toMatchObject({ ok: true, root });
    // A later version may add columns.
    for (const { question, rows: expected } of answers) {
      expect(await rows(ledger, question), question).toMatchObject(expected);
    }
    await output(ledger, `export --out ${ledger}.jsonl`);
    expect(readFileSync(`${ledger}.jsonl`).equals(readFileSync(exportOf(name)))).toBe(true);

    writeFileSync(`${ledger}.csv`, 'date,series,value\n2024-03-05,DEPOSIT,3.65\n');
    await output(ledger, `import fixings ${ledger}.csv`);
    expect(await rows(ledger, 'close deposit --through 2024-03-05')).toMatchObject([{ days: '1' }]);
    await output(ledger, 'verify');
  });
});

it('holds levels that can be worked out on paper', async () => {
  // 3.65% earns 0.0001 a day. The 27th became a holiday, the 29th's rate was doubled, and the 4th earns four days.
  expect(await rows(unpacked(FIRST, scratch), 'levels deposit --decimals 12')).toMatchObject([
    { date: '2024-02-26', level: '1000.000000000000' },
    { date: '2024-02-28', level: '1000.200000000000' },
    { date: '2024-02-29', level: '1000.400040000000' },
    { date: '2024-03-04', level: '1000.800200016000' },
  ]);
});
