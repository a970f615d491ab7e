import type { Session } from './session.js';

export interface Replacing {
  readonly replace?: boolean;
  readonly reason?: string;
}

/** The reason, if `--replace` was given. */
export function replacing({ command }: Session, { replace, reason }: Replacing): string | undefined {
  if (Boolean(replace) !== (reason !== undefined)) command.error('error: --replace and --reason go together');
  return reason;
}
