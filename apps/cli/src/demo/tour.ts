import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LedgerError, shellWord } from '#basics';
import { isStoreUrl } from '#log';
import { Ledger, levels, status, verify } from '#ledger';
import { verificationAnswer } from '../commands/verify.js';
import type { Answer } from '../output/answer.js';
import type { Session } from '../session.js';
import { buildDemo, DEMO_PERIOD } from './build.js';

const SHOWN = 'kap-financial-1-2y';

/** INDEX_LEDGER usually names the real ledger, so only the flag itself says where a demo goes. */
function locationFor({ command, location }: Session): string {
  const named = command.getOptionValueSourceWithGlobals('ledger') === 'cli';
  return named ? location : mkdtempSync(join(tmpdir(), 'index-ledger-demo-'));
}

export async function runDemo(session: Session, { seed }: { readonly seed: number }): Promise<Answer> {
  const location = locationFor(session);
  if (!(await Ledger.init(location, 'operator', { synthetic: true }))) {
    throw new LedgerError(
      'refused',
      'There is a ledger there already, and the demo never writes to one. Name a new place, or leave out --ledger.',
    );
  }
  const ledger = await Ledger.open(location);
  try {
    const story = await buildDemo(ledger, seed, session.progress);
    const indices = await ledger.read((view) => status(view));
    const { columns, rows } = await ledger.read((view) => levels(view, { index: SHOWN }));
    const verification = await verify(ledger, {}, session.progress);
    const { text = [], exitCode, warnings } = verificationAnswer(verification);
    const table = {
      columns: ['index', 'closed_through', 'level'],
      rows: indices.map((index) => ({ ...index, lacks: undefined })),
    };
    const where = isStoreUrl(location) ? ledger.store.location : location;
    const tries = [
      `weights ${SHOWN} --date ${story.lastDay} --issuers`,
      `changes ${SHOWN} --from ${story.default.date} --to ${story.default.date}`,
    ];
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
        `\n${story.downgrade.issuer} was downgraded on ${story.downgrade.date}, and ${story.default.issuer} defaulted on ${story.default.date}. Look around:`,
        `  export INDEX_LEDGER=${shellWord(where)}`,
        ...tries.map((words) => `  npx index-ledger ${words}`),
      ],
      warnings,
      exitCode,
    };
  } finally {
    await ledger.close();
  }
}
