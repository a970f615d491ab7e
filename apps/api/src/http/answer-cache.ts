import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Rendered } from '../routing/answer.js';

const MOST_CHARACTERS = 32 << 20;
/** Bytes added to the size of each entry's body, so that the cache holds at most about 4,000 entries. */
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
