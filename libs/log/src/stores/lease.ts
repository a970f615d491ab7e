export const MAX_LEASE_MS = 600_000;

/**
 * How long a writer may be silent before it loses its turn. Nobody can tell a slow writer from a dead one, so one
 * that has lost its turn asks for twice as long the next time, and gets through in the end.
 */
export class Lease {
  private current: number;

  constructor(private readonly usualMs: number) {
    this.current = usualMs;
  }

  /** For a turn that is expected to start with `expectedMs` of silence. */
  length(expectedMs: number): number {
    return Math.ceil(Math.min(MAX_LEASE_MS, Math.max(this.current, 2 * expectedMs)));
  }

  lost(lengthMs: number): void {
    this.current = 2 * lengthMs;
  }

  /** A quick write between two tries of a slow one must not undo what the slow one has learnt. */
  served(tookMs: number): void {
    if (tookMs > this.usualMs) this.current = this.usualMs;
  }
}
