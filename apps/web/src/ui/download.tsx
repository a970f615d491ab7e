import type { ReactNode } from 'react';
import type { Params } from '../core/address.js';
import { request, save } from '../core/api.js';
import { useTask } from '../core/query.js';
import { useViewContext } from '../core/view-context.js';
import { t } from '../words/language.js';
import { Failure } from './states.js';

/** A button that downloads an answer as known at the console's position. The position goes into the file's name. */
export function Download(props: {
  readonly path: string;
  readonly params?: Params;
  readonly name: string;
  readonly ending?: string;
  readonly disabled?: boolean;
  readonly children?: ReactNode;
}): ReactNode {
  const { position } = useViewContext().at;
  const { path, name, ending = 'csv' } = props;
  const params = { ...props.params, ...(ending === 'csv' && { format: 'csv' }) };
  const task = useTask<void>(JSON.stringify([path, params]));
  const fetchAndSave = async (): Promise<void> =>
    save(`${name}-at-${position}.${ending}`, await (await request(path, { ...params, knownAt: position })).blob());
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
