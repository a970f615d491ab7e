import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Rendered } from '../routing/answer.js';

const MOST_CHARACTERS = 32 << 20;
/** Counted for each entry on top of its body, which keeps the number of entries to about 4,000. */
const ENTRY_OVERHEAD = 8 << 10;

/** Answers to queries, by ETag. The answer for a position never changes, so no entry is ever out of date. */
@Injectable()
export class AnswerCache {
  private readonly answers = new LRUCache<string, Rendered>({ maxSize: MOST_CHARACTERS });

  get(etag: string): Rendered | undefined {
    return this.answers.get(etag);
  }

  /** An answer so large that it was written to a file is not kept. */
  set(etag: string, answer: Rendered): void {
    if (answer.body !== undefined) this.answers.set(etag, answer, { size: answer.body.length + ENTRY_OVERHEAD });
  }
}
