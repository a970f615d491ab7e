import type { ReactNode } from 'react';
import { request, save } from '../core/api.js';
import { useTask } from '../core/query.js';
import type { InputOf, LedgerRoute } from '../core/routes.js';
import { useViewContext } from '../core/view-context.js';
import { t } from '../words/language.js';
import { Failure } from './states.js';

/** A button that downloads an answer as known at the console's position. The position goes into the file's name. */
export function Download<Id extends LedgerRoute>(props: {
  readonly route: Id;
  readonly input: InputOf<Id>;
  readonly name: string;
  readonly ending?: string;
  readonly disabled?: boolean;
  readonly children?: ReactNode;
}): ReactNode {
  const { position } = useViewContext().at;
  const { route, name, ending = 'csv' } = props;
  const input = { ...props.input, ...(ending === 'csv' && { format: 'csv' }) };
  const task = useTask<void>(JSON.stringify([route, input]));
  const fetchAndSave = async (): Promise<void> =>
    save(`${name}-at-${position}.${ending}`, await (await request(route, { ...input, knownAt: position })).blob());
  return (
    <>
      <button
        type="button"
        className="download"
        disabled={task.busy || props.disabled}
        onClick={() => task.run(fetchAndSave)}
      >
        {task.busy ? t('Preparing…', '준비 중…') : (props.children ?? 'CSV')}
      </button>
      <Failure problem={task.problem} />
    </>
  );
}
