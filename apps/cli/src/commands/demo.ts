import type { Command } from 'commander';
import type { DemoOptions } from '../demo/tour.js';
import { parseWhole } from '../options.js';
import { action } from '../session.js';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('publish and verify all five built-in indices on a synthetic market')
    .option('--seed <n>', 'another seed gives another market', parseWhole(0, 2 ** 31), 1)
    .option('--play', 'also play a trading day with a default in it, minute by minute')
    .option('--speed <n>', 'how many of its minutes pass in a second', parseWhole(1, 1000), 30)
    .addHelpText(
      'after',
      '\nThe demo makes its own ledger: in a new temporary folder, or where --ledger says if there is none there.',
    )
    .action(
      action(async (session, options: DemoOptions) => (await import('../demo/tour.js')).runDemo(session, options)),
    );
}
