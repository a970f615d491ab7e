import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 has only its slowest optimising compiler, and left alone that takes a third of a long command's processor time,
 * on code that runs for a few seconds. This has it compile less, and later. Other versions have other flags, and a
 * quicker compiler before that one. It is for a process that ends soon, so neither the service nor the library calls it.
 */
export function compileSparingly(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  setFlagsFromString('--interrupt-budget=500000');
  // A command's young heap has few survivors, and waking threads to copy them costs more than it saves.
  setFlagsFromString('--no-parallel-scavenge');
}
