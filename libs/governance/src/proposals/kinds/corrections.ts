import { counted, message } from '#basics';
import type { Progress } from '#ledger';
import type { FileRequest, ImporterLookup } from '#market';
import type { ProposalBuilder } from './kind.js';

const IMPORTED_HISTORY = message('proposal.imported-history');

/** A vendor's file as a proposal: to make the ledger agree with it, or to void the facts that it names. */
export async function prepareCorrection(
  importerOf: ImporterLookup,
  intent: 'correct' | 'void',
  file: FileRequest,
  progress?: Progress,
): Promise<ProposalBuilder> {
  const staged = await importerOf(file.kind).stage(file, progress);
  return (view) => {
    const comparison = staged.compare(view, intent);
    const { fresh, conflicting, warnings } = comparison;
    const rows = counted(intent === 'void' ? conflicting : conflicting + fresh, 'row');
    const absent = intent === 'void' && fresh > 0 ? [message('proposal.nothing-to-void', { count: fresh })] : [];
    return {
      title: `${intent === 'void' ? 'Void' : 'Correct'} ${rows} of ${file.kind} from ${file.source.name}`,
      effects: [...comparison.effects()],
      warnings: [...warnings, ...absent, ...(file.kind === 'levels' ? [IMPORTED_HISTORY] : [])],
    };
  };
}
