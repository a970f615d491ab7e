import { setFlagsFromString } from 'node:v8';

/**
 * Tunes V8 for a process that ends soon. Node 20 has only the slowest of V8's optimising compilers, and by default that
 * takes a third of a long command's processor time. These flags make it optimise less code, and later. Newer versions
 * have a quicker compiler and other flags, so they are left alone. The service and the library never call this.
 */
export function compileSparingly(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  setFlagsFromString('--interrupt-budget=500000');
  // Few new objects survive a garbage collection in a command, so copying them in parallel costs more than it saves.
  setFlagsFromString('--no-parallel-scavenge');
}
