import type { ReactNode } from 'react';
import type { Query } from '../core/query.js';
import { Panel, type Titled } from './parts.js';
import { Loaded } from './states.js';
import { DataTable, type TableProps } from './table.js';

type Props<Row> = Omit<Titled, 'children'> &
  Omit<TableProps<Row>, 'label' | 'rows'> & {
    /** The panel shows a loading state until this has an answer, and then its rows, unless `rows` is given. */
    readonly query?: Query<{ readonly rows: readonly Row[] }>;
    readonly rows?: readonly Row[];
    /** Keeps room for a long table while it loads. */
    readonly tall?: boolean;
  };

/** A panel that holds one table. */
export function TablePanel<Row>({ title, note, actions, query, rows, tall, ...props }: Props<Row>): ReactNode {
  const table = <DataTable label={title} rows={rows ?? query?.data?.rows ?? []} {...props} />;
  return (
    <Panel title={title} note={note} actions={actions}>
      {query ? (
        <Loaded query={query} tall={tall}>
          {() => table}
        </Loaded>
      ) : (
        table
      )}
    </Panel>
  );
}
