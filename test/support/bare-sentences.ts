// What coded-messages.spec.ts must find, so that it cannot pass by finding nothing. Nothing imports this file.
import { LedgerError, message, problem } from '#basics';
import { BrokenLog, UnusableFile } from '#log';

const sentence = 'Add --replace.';

export const BARE = [
  new LedgerError('usage', sentence),
  new UnusableFile('corrupt', 'See `index-ledger verify`.'),
  new BrokenLog(1, 'it is wrong'),
  problem(`${sentence} Or do not.`),
  { line: 1, message: 'is wrong' },
];

export const CODED = [new LedgerError('usage', message('file.empty')), problem(message('file.empty'))];
