import { isCanonical } from './canonical.js';
import { BrokenLog, EMPTY_HEAD, parseEnvelope, type Envelope, type LogHead } from './envelope.js';
import { leafHash } from './hash.js';
import type { StoredEvent } from './store.js';

/** Follows a log event by event, and throws `BrokenLog` at the first one that does not belong there. */
export class Chain {
  private open: Envelope | undefined;

  /**
   * `logHead` is the end of a whole write that has been checked already. `canonical` also refuses bytes that two JSON
   * parsers might read differently, such as a name given twice. It costs a second pass, and is meant for audits.
   */
  constructor(
    public logHead: LogHead = EMPTY_HEAD,
    private readonly options: { readonly canonical?: boolean } = {},
  ) {}

  /** The bytes of an `outline` leave part of the data out, so checking its hash falls to the caller. */
  add(stored: StoredEvent & { readonly headerOnly?: boolean }): Envelope {
    const position = this.logHead.position + 1;
    const check = (fault: string, expected: unknown, found: unknown): void => {
      if (expected !== found) throw new BrokenLog(position, fault, String(expected), String(found));
    };
    check('an event is missing or out of order', position, stored.position);
    const hash = stored.headerOnly ? stored.hash : leafHash(stored.bytes);
    check("the event's bytes do not have the hash stored with them", stored.hash, hash);
    const envelope = parseEnvelope(stored);
    if (this.options.canonical && !isCanonical(stored.bytes, { valid: true })) {
      throw new BrokenLog(position, "the event's bytes are not canonical JSON");
    }
    check('the event belongs at another position', position, envelope.position);
    check('the event before is not the one that this was written after', envelope.previous, this.logHead.hash);
    if (envelope.recordedAt < this.logHead.recordedAt) {
      throw new BrokenLog(
        position,
        'recorded times go backwards',
        `${this.logHead.recordedAt} or later`,
        envelope.recordedAt,
      );
    }
    if (this.open) {
      check('one write has two times', this.open.recordedAt, envelope.recordedAt);
      check('one write has two actors', this.open.actor, envelope.actor);
    }
    this.open = envelope.end ? undefined : envelope;
    this.logHead = { position, hash, recordedAt: envelope.recordedAt };
    return envelope;
  }

  /** Call after the last event. */
  finish(): LogHead {
    if (this.open) throw new BrokenLog(this.logHead.position, 'the log is cut off in the middle of a write');
    return this.logHead;
  }
}
