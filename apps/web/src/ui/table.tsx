import { useMemo, useState, type ReactNode } from 'react';
import { amend, param } from '../core/address.js';
import { figure, NONE, sortKey, type Given } from '../core/figures.js';
import { language } from '../core/language.js';
import { t } from '../words/language.js';
import { Empty } from './parts.js';

export interface Column<Row> {
  readonly head: string;
  /** The value used for searching and sorting. It is also what is shown, unless `cell` is given. */
  readonly value?: (row: Row) => Given;
  readonly cell?: (row: Row) => ReactNode;
  /** Formats a figure. By default every digit is shown. */
  readonly format?: (value: Given) => string;
  /** A `figure` is right-aligned and sorted as a number, a `code` never wraps, and `prose` gets a wide column. */
  readonly kind?: 'figure' | 'code' | 'prose';
  /** Makes the column sortable. This name stands for it in the URL. */
  readonly sort?: string;
  /** Left out on a phone. */
  readonly minor?: boolean;
}

export interface TableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly (Column<Row> | false)[];
  /** If given, the table keeps its search, order and page in the URL under this name. */
  readonly name?: string;
  /** Adds a search box, with this text as its placeholder. */
  readonly search?: string;
  /** A column's `sort`, with a minus before it for descending. */
  readonly order?: string;
  readonly empty?: string;
  readonly pageRows?: number;
}

type State = Readonly<Partial<Record<'find' | 'sort' | 'page', string>>>;

function useTableState(name: string | undefined): [State, (changes: State) => void] {
  const [own, setOwn] = useState<State>({});
  if (name === undefined) return [own, (changes) => setOwn({ ...own, ...changes })];
  return [
    { find: param(`${name}.find`), sort: param(`${name}.sort`), page: param(`${name}.page`) },
    (changes) => amend(Object.fromEntries(Object.entries(changes).map(([key, value]) => [`${name}.${key}`, value]))),
  ];
}

const folded = (text: string): string => text.normalize('NFKC').toLowerCase();

function found<Row>(rows: readonly Row[], columns: readonly Column<Row>[], text: string): readonly Row[] {
  const words = folded(text).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  const searched = columns.filter(({ kind }) => kind !== 'figure');
  return rows.filter((row) => {
    const line = folded(searched.map(({ value }) => value?.(row) ?? '').join('\n'));
    return words.every((word) => line.includes(word));
  });
}

/** Empty cells go last, whichever way the order runs. */
function sorted<Row>(rows: readonly Row[], columns: readonly Column<Row>[], order: string = ''): readonly Row[] {
  const column = columns.find(({ sort }) => sort === order.replace(/^-/, ''));
  if (column === undefined) return rows;
  const way = order.startsWith('-') ? -1 : 1;
  const keyed = rows.map((row) => {
    const value = column.value?.(row);
    return { row, key: value === undefined ? value : column.kind === 'figure' ? sortKey(value) : folded(`${value}`) };
  });
  keyed.sort(({ key: a }, { key: b }) =>
    a === b ? 0 : a === undefined ? 1 : b === undefined ? -1 : a < b ? -way : way,
  );
  return keyed.map(({ row }) => row);
}

const classOf = <Row,>({ kind, minor }: Column<Row>): string => `${kind ?? ''}${minor ? ' minor' : ''}`;

function Head<Row>(props: {
  readonly column: Column<Row>;
  readonly order?: string;
  readonly onSort: (sort: string) => void;
}): ReactNode {
  const { head, sort, kind } = props.column;
  const way = sort && props.order === sort ? 'ascending' : props.order === `-${sort}` ? 'descending' : undefined;
  const descend = way ? way === 'ascending' : kind === 'figure';
  return (
    <th scope="col" className={classOf(props.column)} aria-sort={way}>
      {sort ? <button onClick={() => props.onSort(descend ? `-${sort}` : sort)}>{head}</button> : head}
    </th>
  );
}

function cellOf<Row>({ cell, value, kind, format = figure }: Column<Row>, row: Row): ReactNode {
  if (cell) return cell(row);
  return kind === 'figure' ? format(value?.(row)) : (value?.(row) ?? NONE);
}

function Pager(props: {
  readonly children: ReactNode;
  readonly previous?: () => void;
  readonly next?: () => void;
}): ReactNode {
  return (
    <div className="pager">
      <span role="status">{props.children}</span>
      <button disabled={!props.previous} onClick={props.previous}>
        {t('Previous', '이전')}
      </button>
      <button disabled={!props.next} onClick={props.next}>
        {t('Next', '다음')}
      </button>
    </div>
  );
}

/** Only a page of rows is ever drawn, so a long list costs no more than a short one. */
export function DataTable<Row>({ label, rows, search, pageRows = 25, ...props }: TableProps<Row>): ReactNode {
  const columns = props.columns.filter((column) => column !== false);
  const [{ find = '', sort: order = props.order, page: asked }, change] = useTableState(props.name);
  const ordered = useMemo(() => sorted(rows, columns, order), [rows, order, language()]);
  const kept = useMemo(() => found(ordered, columns, find), [ordered, find, language()]);
  const pages = Math.ceil(kept.length / pageRows);
  const page = Math.max(1, Math.min(pages, Math.trunc(Number(asked)) || 1));
  const start = (page - 1) * pageRows;
  const shown = kept.slice(start, start + pageRows);
  const turn = (to: number): (() => void) | undefined =>
    to < 1 || to > pages ? undefined : () => change({ page: String(to) });
  const [span, total] = [`${figure(start + 1)}–${figure(start + shown.length)}`, figure(kept.length)];
  return (
    <>
      {search && rows.length > 0 && (
        <div className="tools">
          <input
            type="search"
            aria-label={`${t('Search', '검색')}: ${label}`}
            placeholder={search}
            value={find}
            onChange={({ target }) => change({ find: target.value, page: undefined })}
          />
        </div>
      )}
      {shown.length === 0 ? (
        <Empty>{rows.length > 0 ? t('Nothing matches that search.', '검색 결과가 없습니다.') : props.empty}</Empty>
      ) : (
        <div className="scroller" role="group" aria-label={label} tabIndex={0}>
          <table aria-label={label}>
            <thead>
              <tr>
                {columns.map((column, at) => (
                  <Head key={at} column={column} order={order} onSort={(sort) => change({ sort, page: undefined })} />
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.map((row, line) => (
                <tr key={start + line}>
                  {columns.map((column, at) => (
                    <td key={at} className={classOf(column)}>
                      {cellOf(column, row)}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {pages > 1 && (
        <Pager previous={turn(page - 1)} next={turn(page + 1)}>
          {t(`${span} of ${total}`, `${total}건 중 ${span}`)}
        </Pager>
      )}
    </>
  );
}
