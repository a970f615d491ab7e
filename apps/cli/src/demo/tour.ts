import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shellWord } from '#basics';
import { isStoreUrl } from '#log';
import { levels, status } from '#indices';
import { verify } from '#audit';
import { connectLedger } from '#operations';
import type { Answer } from '../output/answer.js';
import { verificationAnswer } from '../output/verification.js';
import type { Session } from '../session.js';
import { buildDemo, DEMO_PERIOD, type DemoStory } from './build.js';
import { daySight, playDay } from './trading-day-tour.js';

const SHOWN = 'kap-financial-1-2y';

/** Where the demo's ledger goes. Only a typed --ledger counts, because INDEX_LEDGER usually names the real ledger. */
export function locationFor({ command, location }: Session): string {
  const named = command.getOptionValueSourceWithGlobals('ledger') === 'cli';
  return named ? location : mkdtempSync(join(tmpdir(), 'index-ledger-demo-'));
}

/** What happened in the demo's year, each with the commands that show it. */
function sights(
  { downgrade, default: failed, restatement, suspension, lastDay }: DemoStory,
  played: boolean,
): string[] {
  const sight = (what: string, ...tries: string[]): string[] => [
    `\n${what}`,
    ...tries.map((words) => `  npx index-ledger ${words}`),
  ];
  const { index, date, id, wrong, right, correctedOn, decision } = restatement;
  const { series, from, to, declared, ended } = suspension;
  return [
    ...sight(
      `${downgrade.issuer} was downgraded on ${downgrade.date}, and ${failed.issuer} defaulted on ${failed.date}.`,
      `weights ${SHOWN} --date ${lastDay} --issuers`,
      `changes ${SHOWN} --from ${failed.date} --to ${failed.date}`,
    ),
    ...sight(
      `The vendor priced ${id} at ${wrong} for ${date}, and that was published. It should have been ${right}.\n` +
        `On ${correctedOn} operator proposed the correction as ${decision}, reviewer approved it, and the index was restated.`,
      `decision show ${decision}`,
      `revisions ${index} --date ${date}`,
      `levels ${index} --from ${date} --known-at ${date}`,
    ),
    ...sight(
      `${series} was suspended from ${from} to ${to} (declared by ${declared}, ended by ${ended}).\n` +
        `Meanwhile ${suspension.index} accrued the first rate of its waterfall, the Bank of Korea's deposit rate.`,
      `levels ${suspension.index} --from ${from}`,
      `notices --index ${suspension.index} --language ko`,
    ),
    ...sight(...daySight(played)),
  ];
}

export interface DemoOptions {
  readonly seed: number;
  readonly play?: boolean;
  readonly speed: number;
}

export async function runDemo(
  session: Session,
  { seed, play = false, speed }: DemoOptions,
  location = locationFor(session),
): Promise<Answer> {
  const story = await buildDemo(location, seed, session.progress);
  if (play) await playDay(session, location, seed, speed);
  const ledger = await connectLedger(location);
  try {
    const indices = await ledger.read((view) => status(view));
    const { columns, rows } = await ledger.read((view) => levels(view, { index: SHOWN }));
    const verification = await verify(ledger, {}, session.progress);
    const { text = [], exitCode, warnings } = verificationAnswer(verification);
    const table = {
      columns: ['index', 'closed_through', 'level'],
      rows: indices.map((index) => ({ ...index, lacks: undefined })),
    };
    const where = isStoreUrl(location) ? ledger.store.location : location;
    return {
      json: { synthetic: true, ledger: where, indices, story, verification },
      table,
      text: [
        `A SYNTHETIC market from ${DEMO_PERIOD.from} to ${DEMO_PERIOD.to}. Every issuer and figure is invented.\n`,
        table,
        `\nThe last days of ${SHOWN}:`,
        { columns, rows: [...rows].slice(-5) },
        '',
        ...text,
        `\nTo look around:\n  export INDEX_LEDGER=${shellWord(where)}`,
        ...sights(story, play),
      ],
      warnings,
      exitCode,
    };
  } finally {
    await ledger.close();
  }
}
