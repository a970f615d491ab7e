import { z } from 'zod';
import { isLedgerError, LedgerError, message, parseOrRefuse, translate, translateError, type Audience } from '#basics';
import type { Ledger } from '#ledger';
import type { Fields, InputOf, Operation, ResultOf, Values } from '../declaration/operation.js';
import { localFieldsOf, perform } from '../declaration/perform.js';

/** JavaScript has no types to catch a misspelt option, and a misspelt `dryRun` must not become a write. */
export function refuseUnknown(known: string[], options: object): void {
  const name = Object.keys(options).find((given) => !known.includes(given));
  if (name !== undefined) throw new LedgerError('usage', message('input.unknown-option', { name, known }));
}

export function checked<Of extends Fields>(fields: Of, options: object): Values<Of> {
  refuseUnknown(Object.keys(fields), options);
  return parseOrRefuse(z.object(fields), options, message('input.options'), 'usage');
}

/** Does some work, and gives its result or its refusal in the words of an audience. */
export async function inWordsOf<Result>(audience: Audience, work: () => Promise<Result>): Promise<Result> {
  try {
    return translate(await work(), audience);
  } catch (error) {
    throw isLedgerError(error) ? translateError(error, audience) : error;
  }
}

/** One caller's open ledger, on which the library's methods run their operations. */
export class Connection {
  constructor(
    readonly ledger: Ledger,
    readonly actor: string,
  ) {}

  /** For input that has been validated. */
  perform<Op extends Operation>(operation: Op, input: InputOf<Op>): Promise<ResultOf<Op>> {
    return perform(operation, input, { actor: this.actor, ledger: () => this.ledger });
  }

  /** For input as the caller gave it. */
  call<Op extends Operation>(operation: Op, given: object): Promise<ResultOf<Op>> {
    return this.perform(operation, checked(localFieldsOf(operation), given) as InputOf<Op>);
  }
}
