import { counted } from '#basics';
import type { Progress } from '#ledger';
import type { FileRequest, ImporterLookup } from '#market';
import type { ProposalBuilder } from './kind.js';

const IMPORTED_HISTORY =
  "These are an earlier administrator's levels. Approval changes them in `levels` and in returns that start from them, " +
  'under either treatment. The ledger did not publish them, so no day is restated and no notice is issued.';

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
    const absent =
      intent === 'void' && fresh > 0
        ? [`${counted(fresh, 'row')} of the file named nothing that the ledger holds.`]
        : [];
    return {
      title: `${intent === 'void' ? 'Void' : 'Correct'} ${rows} of ${file.kind} from ${file.source.name}`,
      effects: [...comparison.effects()],
      warnings: [...warnings, ...absent, ...(file.kind === 'levels' ? [IMPORTED_HISTORY] : [])],
    };
  };
}
