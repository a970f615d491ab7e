import type { Command } from 'commander';
import { parseWhole } from '../options.js';
import { action } from '../session.js';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('publish and verify all five built-in indices on a synthetic market')
    .option('--seed <n>', 'another seed gives another market', parseWhole(0, 2 ** 31), 1)
    .addHelpText(
      'after',
      '\nThe demo makes its own ledger: in a new temporary folder, or where --ledger says if there is none there.',
    )
    .action(
      action(async (session, options: { seed: number }) => (await import('../demo/tour.js')).runDemo(session, options)),
    );
}
