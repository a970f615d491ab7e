import { english, type Message } from '#basics';
import { may, type Caller, type Right } from '#governance';

/** Thrown when a token may use the operation, but this request needs a right that it lacks. The service answers 403. */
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
