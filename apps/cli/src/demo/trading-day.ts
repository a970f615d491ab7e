import { setTimeout as sleep } from 'node:timers/promises';
import { clockTimeOf, LedgerError, required, seoulTime, type ClockTime } from '#basics';
import { instantAt, MINUTE, SESSION } from '#engine';
import type { SigningKey } from '#log';
import { bufferSource } from '#intake';
import { isSynthetic, type Ledger } from '#ledger';
import { fundsOn, lastSentMinute, sendTick, type Tick } from '#intraday';
import { vote } from '#governance';
import { connectLedger, importFile, propose } from '#operations';
import { depositFiles, scriptOf, TRADING_DAY, type Scene } from './trading-day-script.js';

export { TRADING_DAY };

async function importRows(ledger: Ledger, kind: string, label: string, lines: readonly string[]): Promise<void> {
  const source = bufferSource(`synthetic-${kind}-${label}.csv`, Buffer.from(`${lines.join('\n')}\n`));
  await importFile(ledger, 'operator', { kind, source });
}

/** Records the funds' deposit files for the open day, as on the evening before it. */
export async function addFunds(ledger: Ledger): Promise<void> {
  for (const [kind, lines] of Object.entries(await ledger.read(depositFiles))) {
    await importRows(ledger, kind, TRADING_DAY.date, lines);
  }
}

interface PlayOptions {
  readonly seed?: number;
  /** How long a minute of the day takes. With 0, the day goes as fast as it can be written. */
  readonly minuteMs?: number;
  readonly signal?: AbortSignal;
  /** If given, a scene that the ledger refuses is left out, and the day goes on. */
  readonly onRefusal?: (minute: ClockTime, error: LedgerError) => void;
  /** The reviewer's signing key, which is needed once a committee is seated. */
  readonly key?: SigningKey;
  /** Told of each minute once it is sent, with what happened in it. */
  readonly onMinute?: (tick: Tick, news: readonly string[]) => void | Promise<void>;
}

/**
 * The demo's trading day. It has a simulated clock, which stays at a time before the market opens until `play` is
 * called. Anything else that writes to the ledger meanwhile, such as a service, must use this clock, since recorded
 * times never go backwards.
 */
export class DemoDay {
  private now = instantAt(TRADING_DAY.date, '08:30');
  readonly clock = (): number => this.now;

  /** Plays the minutes that have not been sent yet, into a ledger that `buildDemo` made. */
  async play(
    location: string,
    { seed = 1, minuteMs = 0, signal, key, onMinute, onRefusal }: PlayOptions = {},
  ): Promise<void> {
    const { date } = TRADING_DAY;
    const ledger = await connectLedger(location, { clock: this.clock });
    try {
      const { script, last } = await ledger.read((view) => {
        if (!isSynthetic(view) || fundsOn(view, date).length === 0) {
          throw new LedgerError('refused', "This is not the demo's ledger, so its trading day is not played here.");
        }
        return { script: scriptOf(view, seed), last: lastSentMinute(view, date) ?? '' };
      });
      for (let at = instantAt(date, SESSION.opens); at <= instantAt(date, SESSION.ends); at += MINUTE) {
        if (signal?.aborted) return;
        const time = seoulTime(at);
        if (time <= last) continue;
        const pause = sleep(minuteMs, undefined, { signal }).catch(() => undefined);
        const scenes = script.get(clockTimeOf(time)) ?? [];
        this.now = at;
        for (const scene of scenes) {
          await perform(ledger, scene, clockTimeOf(time), key).catch((error: unknown) => {
            if (!onRefusal || !(error instanceof LedgerError) || error.kind !== 'refused') throw error;
            onRefusal(clockTimeOf(time), error);
          });
        }
        const { tick } = await sendTick(ledger, 'operator', time);
        await onMinute?.(
          required(tick, time),
          scenes.flatMap(({ news }) => news ?? []),
        );
        await pause;
      }
    } finally {
      await ledger.close();
    }
  }
}

async function perform(ledger: Ledger, scene: Scene, minute: ClockTime, key?: SigningKey): Promise<void> {
  if ('lines' in scene) return importRows(ledger, scene.kind, minute.replace(':', ''), scene.lines);
  const { id } = await propose(ledger, 'operator', { document: { content: scene.decision } });
  await vote(ledger, 'reviewer', { decision: id, vote: 'approve', signature: key });
}
