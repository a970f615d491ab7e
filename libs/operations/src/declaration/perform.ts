// Running an operation in this process, as the command line and the library do.
import type { Caller } from '#governance';
import type { KnownAt, Ledger } from '#ledger';
import { knownAt } from './fields.js';
import { untyped, type FieldsOf, type InputOf, type Operation, type ResultOf, type TaskContext } from './operation.js';

export interface LocalContext extends Partial<Pick<TaskContext, 'progress' | 'save'>> {
  readonly actor: string;
  /** Called only once the input has passed the operation's `check`. */
  readonly ledger: () => Ledger | Promise<Ledger>;
}

export type LocalFieldsOf<Op extends Operation> = FieldsOf<Op> &
  (Op['kind'] extends 'query' ? { readonly knownAt: typeof knownAt } : unknown);

/** Every field that the command line and the library take for an operation. */
export function localFieldsOf<Op extends Operation>({ kind, input, localInput }: Op): LocalFieldsOf<Op> {
  return { ...input?.(), ...localInput?.(), ...(kind === 'query' && { knownAt }) } as LocalFieldsOf<Op>;
}

const nowhereToSave = (): never => {
  throw new TypeError('An operation whose output is a download needs `save`');
};

/** Runs an operation on input that has been validated. The result still has to be translated for its reader. */
export async function perform<Op extends Operation>(
  operation: Op,
  input: InputOf<Op>,
  { actor, ledger: open, progress, save = nowhereToSave }: LocalContext,
): Promise<ResultOf<Op>> {
  const declared = untyped(operation);
  const values = input as { readonly knownAt?: KnownAt };
  declared.check?.(values);
  const ledger = await open();
  // Whoever can open the store can read all of it, so nothing is withheld.
  const caller: Caller = { name: actor, role: 'admin', issuedAt: 0 };
  const result =
    declared.kind === 'query'
      ? await ledger.read((view, history) => declared.handle(values, { view, history, caller }), values.knownAt)
      : await declared.handle(values, { ledger, caller, hasToken: false, progress, save });
  return result as ResultOf<Op>;
}
