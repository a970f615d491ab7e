import { COMMANDS } from './commands/all.js';
import { describeCommand, type CommandUsage } from './describe.js';

/**
 * Every command's arguments, flags and help, as plain data. Working it out loads all the libraries, which `--help` and
 * `--version` must not wait for. So scripts/bundle.js replaces this module with its value.
 */
export const USAGE: readonly CommandUsage[] = COMMANDS.map(describeCommand);
