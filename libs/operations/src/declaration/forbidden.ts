import { english, type Message } from '#basics';
import { may, type Caller, type Right } from '#governance';

/** The token may use the operation, but what it asked for takes a further right. The service answers 403. */
export class Forbidden extends Error {
  constructor(
    readonly right: Right,
    readonly text: Message,
  ) {
    super(english(text));
  }
}

export function requireRight(caller: Caller, right: Right, refusal: Message): void {
  if (!may(caller, right)) throw new Forbidden(right, refusal);
}
