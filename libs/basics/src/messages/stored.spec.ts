import { expect, it } from 'vitest';
import { message, render } from './message.js';
import { AS_STORED } from './stored.js';

// The expected texts are those that release 0.1.0 writes into ticks and webhook alerts.
it.each([
  [
    message('calendar.not-covered', { calendar: 'KRX', date: '2028-01-03', year: 2028 }),
    "Calendar KRX does not cover 2028-01-03. Add that year's holidays:\n" +
      '  index-ledger import holidays FILE --calendar KRX --covers 2028..2028\n' +
      'or, if the calendar and the year are built in:\n  index-ledger calendar add KRX',
  ],
  [
    message('calendar.not-found', { calendar: 'US SOFR' }),
    'The ledger has no calendar US SOFR. KRX and TOKYO are built in; load any other first:\n' +
      "  index-ledger import holidays FILE --calendar 'US SOFR'",
  ],
  [
    message('hold.past-tolerance', {
      index: 'cd',
      date: '2024-03-06',
      holds: [message('hold.one-move', { id: 'R', from: '4', to: '9' })],
    }),
    "R moved from 4 to 9, which is past the rule book's tolerance. If that is wrong, import the right value with " +
      '--replace. If it is right:\n  index-ledger close cd --through 2024-03-06 --accept "REASON"',
  ],
  [
    message('close.no-price', { sources: ['KAP', 'KIS'], date: '2024-03-06', ids: ['A', 'B'] }),
    'No price from KAP or KIS, or with no source, dated 2024-03-06 for A and B. Import it, or have the committee set it.',
  ],
])('stores $code in the same words as ever', (text, expected) => {
  expect(render(text, AS_STORED)).toBe(expected);
});
