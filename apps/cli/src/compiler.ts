import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 has only its slowest optimising compiler, and left alone that took a third of a verification's processor time,
 * on code that runs for a few seconds. This has it compile less, and later. Other versions have other flags, and a
 * quicker compiler before that one. It is for a process that does nothing else, so the library never calls it.
 */
export function compileSparingly(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  setFlagsFromString('--interrupt-budget=500000');
}
