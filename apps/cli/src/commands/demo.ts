import type { Command } from 'commander';
import type { ServeDemoOptions } from '../demo/serve.js';
import { parseWhole } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, type Session } from '../session.js';

async function demo(session: Session, options: ServeDemoOptions & { readonly serve?: boolean }): Promise<Answer> {
  if (options.serve) return (await import('../demo/serve.js')).serveDemo(session, options);
  if (options.port === undefined) return (await import('../demo/tour.js')).runDemo(session, options);
  const { LedgerError } = await import('#basics');
  throw new LedgerError('usage', '--port is for the console: add --serve.');
}

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('publish and verify all five built-in indices on a synthetic market')
    .option('--seed <n>', 'another seed gives another market', parseWhole(0, 2 ** 31), 1)
    .option('--play', 'also play a trading day with a default in it, minute by minute')
    .option('--speed <n>', 'how many of its minutes pass in a second', parseWhole(1, 1000), 30)
    .option('--serve', 'then serve the console on this machine, with the trading day playing, until stopped')
    .option('--port <n>', 'for --serve; by default 8080, or a free one if that is taken', parseWhole(0, 65_535))
    .addHelpText(
      'after',
      '\nThe demo makes its own ledger: in a new temporary folder, or where --ledger says if there is none there.',
    )
    .action(action(demo));
}
