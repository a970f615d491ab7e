import {
  makeEntry,
  type Entry,
  type EntryMaker,
  type Language,
  type ParamsArgument,
  type WithOptional,
} from './entry.js';
import type { STEPS } from './steps/all.js';

export type StepCode = keyof typeof STEPS;
type StepParams<Code extends StepCode> = (typeof STEPS)[Code]['example'];

/** A front end's own words for next steps. */
export type StepWordings<Codes extends StepCode = StepCode> = {
  readonly [Code in Codes]: Pick<Entry<StepParams<Code>>, Language>;
};

/** How one front end tells its users what to do next. */
export interface FrontEnd {
  /**
   * Writes an operation's option as this front end's users would give it, with its value if there is one. On the
   * command line, for example, `knownAt` is `--known-at`.
   */
  readonly option: (name: string, value: string | undefined, language: Language) => string;
  /** A step that is left out keeps its general wording. */
  readonly steps: Partial<StepWordings>;
}

/** Lets a message give advice without knowing which front end will show it. */
export interface Advice {
  readonly step: <Code extends StepCode>(
    code: Code,
    ...params: ParamsArgument<WithOptional<StepParams<Code>>>
  ) => string;
  readonly option: (name: string, value?: string) => string;
}

/** Declares a message of the catalogue. */
export const entry = makeEntry as EntryMaker<Advice>;
