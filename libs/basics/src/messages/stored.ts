import { shellWord } from '../words.js';
import type { Audience } from './message.js';
import type { StepWordings } from './next-steps.js';

// Two kinds of event contain English sentences: a tick says why it has no value, and a queued webhook alert says what a
// close lacks. The bytes of an event must not depend on the front end that happened to write it, so those sentences are
// always rendered for `AS_STORED`, whose next steps are worded for the command line.

const fixed = <Params>(wording: (params: Params) => string): Record<'en' | 'ko', (params: Params) => string> => ({
  en: wording,
  ko: wording,
});

const steps: Partial<StepWordings> = {
  'accept-hold': fixed(
    ({ index, date }) => `index-ledger close ${shellWord(index)} --through ${date} --accept "REASON"`,
  ),
  'extend-calendar': fixed(
    ({ calendar, year }) =>
      `Add that year's holidays:\n  index-ledger import holidays FILE --calendar ${calendar} --covers ${year}..${year}\n` +
      `or, if the calendar and the year are built in:\n  index-ledger calendar add ${calendar}`,
  ),
  'load-calendar': fixed(
    ({ calendar }) => `load any other first:\n  index-ledger import holidays FILE --calendar ${shellWord(calendar)}`,
  ),
};

/** For a message whose text goes into an event. */
export const AS_STORED: Audience = { language: 'en', frontEnd: { option: (name) => `--${name}`, steps } };
