import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, Shell } from './support/cli.js';
import { recordsOf } from './support/records.js';
import { describeWithShared, shared } from './support/shared.js';

const fromAmerican = (date: string) => date.replace(/(\d+)\/(\d+)\/(\d+)/, '$3-$1-$2');

const INDICES = [
  {
    id: 'kofr-index',
    input: ['korea/kofr.csv', '--series', 'KOFR', '--column', 'KOFR'],
    calendar: 'KR-KOFR --series KOFR --covers 2024-01-02..2026-05-08',
    output: 'korea/kofr.csv',
    read: (row: string[]) => [row[0]!.replaceAll('.', '-'), row[5]],
    // The first row is the base.
    days: 573,
  },
  {
    id: 'sofr-index',
    input: ['rates/sofr.csv', '--series', 'SOFR'],
    calendar: 'US-SOFR --series SOFR --covers 2018-04-02..2026-04-10',
    output: 'rates/sofr-index.csv',
    read: (row: string[]) => [fromAmerican(row[0]!), row[16]],
    days: 1526,
  },
  {
    id: 'estr-index',
    input: ['rates/estr.csv', '--series', 'ESTR'],
    calendar: 'TARGET --series ESTR --covers 2019-10-01..2026-04-24',
    output: 'rates/estr-index.csv',
    read: (row: string[]) => [row[0], row[2]],
    days: 1681,
  },
  {
    id: 'kis-cd-91d',
    input: ['korea/cd91.csv', '--series', 'CD91', '--column', 'cd91_pct'],
    output: 'korea/published-levels.csv',
    read: (row: string[]) => [row[0], row[5]],
    days: 42,
    within: 0.010001,
  },
];

describeWithShared('a published index, from the command line and its example rule book', () => {
  it.each(INDICES)(
    '$id matches on $days days',
    async ({ id, input: [file, ...flags], calendar, output, read, days, within = 0 }) => {
      const shell = new Shell();
      onTestFinished(() => shell.dispose());
      const rows = recordsOf(shared('data', output)).map((row) => read(Object.values(row)) as [string, string]);
      const published = rows.filter(([, level]) => level).sort();

      await shell.ok('init');
      await shell.ok(['import', 'fixings', shared('data', file!), ...flags]);
      if (calendar) await shell.ok(`calendar derive ${calendar}`);
      await shell.ok(['define', join(ROOT, 'examples', `${id}.yaml`)]);
      await shell.ok(`close --through ${published.at(-1)![0]}`);
      const levels: { date: string; level: string }[] = await shell.json(`levels ${id}`);

      const ours = new Map(levels.map(({ date, level }) => [date, Number(level)]));
      expect(published).toHaveLength(days);
      expect(published.filter(([date, level]) => !(Math.abs(ours.get(date)! - Number(level)) <= within))).toEqual([]);
    },
  );
});
