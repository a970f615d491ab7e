import { message, type Message } from '#basics';
import { isCanonical } from './canonical.js';
import { BrokenLog, EMPTY_HEAD, parseEnvelope, type Envelope, type LogHead } from './envelope.js';
import { leafHash } from './hash.js';
import type { StoredEvent } from './store.js';

// These messages are made once here, because `Chain.add` passes them to its checks for every event of the log.
const OUT_OF_ORDER = message('chain.out-of-order');
const WRONG_HASH = message('chain.wrong-hash');
const WRONG_POSITION = message('chain.wrong-position');
const WRONG_PREDECESSOR = message('chain.wrong-predecessor');
const TWO_TIMES = message('chain.two-times');
const TWO_ACTORS = message('chain.two-actors');

/** Checks a log's hash chain one event at a time, and throws `BrokenLog` at the first event that breaks it. */
export class Chain {
  /** The previous event, while the write that it belongs to has not ended. */
  private open: Envelope | undefined;

  /**
   * `logHead` is the end of a whole write that has been checked already. With `canonical`, each event must also be
   * canonical JSON, which rules out bytes that two parsers might read differently, such as a repeated key. That check
   * takes a second pass over the bytes, and is meant for audits.
   */
  constructor(
    public logHead: LogHead = EMPTY_HEAD,
    private readonly options: { readonly canonical?: boolean } = {},
  ) {}

  /**
   * Checks the next event and returns its envelope. `headerOnly` marks a long event whose bytes have the middle of its
   * data left out. Its hash cannot be checked here, so the caller must check it against the whole event.
   */
  add(stored: StoredEvent & { readonly headerOnly?: boolean }): Envelope {
    const position = this.logHead.position + 1;
    const check = (fault: Message, expected: unknown, found: unknown): void => {
      if (expected !== found) throw new BrokenLog(position, fault, String(expected), String(found));
    };
    check(OUT_OF_ORDER, position, stored.position);
    const hash = stored.headerOnly ? stored.hash : leafHash(stored.bytes);
    check(WRONG_HASH, stored.hash, hash);
    const envelope = parseEnvelope(stored);
    if (this.options.canonical && !isCanonical(stored.bytes, { valid: true })) {
      throw new BrokenLog(position, message('chain.not-canonical'));
    }
    check(WRONG_POSITION, position, envelope.position);
    check(WRONG_PREDECESSOR, envelope.previous, this.logHead.hash);
    if (envelope.recordedAt < this.logHead.recordedAt) {
      throw new BrokenLog(
        position,
        message('chain.time-backwards'),
        message('chain.time-or-later', { time: this.logHead.recordedAt }),
        envelope.recordedAt,
      );
    }
    if (this.open) {
      check(TWO_TIMES, this.open.recordedAt, envelope.recordedAt);
      check(TWO_ACTORS, this.open.actor, envelope.actor);
    }
    this.open = envelope.end ? undefined : envelope;
    this.logHead = { position, hash, recordedAt: envelope.recordedAt };
    return envelope;
  }

  /** Call after the last event. */
  finish(): LogHead {
    if (this.open) throw new BrokenLog(this.logHead.position, message('chain.cut-off'));
    return this.logHead;
  }
}
