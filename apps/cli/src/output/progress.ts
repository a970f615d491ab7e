const QUIET_MS = 300;
const REDRAW_MS = 80;
const WIDEST = 28;

/** One line of the progress bar. It leaves the last column free, because a line that wraps cannot be redrawn. */
export function barLine(step: string, share: number, columns: number): string {
  const width = Math.max(0, Math.min(WIDEST, columns - `${step}  100% `.length));
  const filled = Math.round(share * width);
  return `${step} ${'█'.repeat(filled)}${'░'.repeat(width - filled)} ${Math.floor(share * 100)}%`.slice(1 - columns);
}

/** A bar on standard error, drawn only in a terminal and only once the work has proved long. */
export class ProgressBar {
  private nextDraw: number | undefined;
  private drawn = false;

  show(step: string, done: number, total: number): void {
    if (!process.stderr.isTTY) return;
    const now = performance.now();
    this.nextDraw ??= now + QUIET_MS;
    if (now < this.nextDraw) return;
    this.nextDraw = now + REDRAW_MS;
    const share = total > 0 ? Math.min(1, Math.max(0, done / total)) : 0;
    process.stderr.write(`\r${barLine(step, share, process.stderr.columns || 80)}\x1b[K`);
    this.drawn = true;
  }

  clear(): void {
    if (this.drawn) process.stderr.write('\r\x1b[K');
    this.drawn = false;
  }
}
