export const MAX_LEASE_MS = 600_000;

/**
 * How long a writer may go without contacting the store before it loses its right to write. The store cannot tell a
 * slow writer from a dead one, so a writer whose lease ran out asks for twice as long the next time, until it succeeds.
 */
export class Lease {
  private current: number;

  constructor(private readonly usualMs: number) {
    this.current = usualMs;
  }

  /** The lease to ask for, if the writer expects to work for `expectedMs` before it first contacts the store. */
  length(expectedMs: number): number {
    return Math.ceil(Math.min(MAX_LEASE_MS, Math.max(this.current, 2 * expectedMs)));
  }

  lost(lengthMs: number): void {
    this.current = 2 * lengthMs;
  }

  /**
   * Goes back to the usual length once a slow write has succeeded. A quick write leaves the length alone, since a slow
   * one may still be waiting to try again.
   */
  served(tookMs: number): void {
    if (tookMs > this.usualMs) this.current = this.usualMs;
  }
}
