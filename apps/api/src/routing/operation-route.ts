// Makes a route from an operation's declaration.
import { writeFile } from 'node:fs/promises';
import { z } from 'zod';
import {
  columnsOf,
  field,
  untyped,
  type DocumentResult,
  type DownloadResult,
  type Fields,
  type Operation,
  type Output,
  type Rows,
} from '#operations';
import type { Answer } from './answer.js';
import { asBodyField, fileName, format, PAGE_ROWS, paging } from './params.js';
import { described, type Query, type Task } from './route.js';

type Declared<Kind> = Extract<ReturnType<typeof untyped>, { readonly kind: Kind }>;

function answerOf(output: Output, result: unknown): Answer {
  switch (output.kind) {
    case 'json':
      return { json: result as object };
    case 'table': {
      const { rows, columns, ...totals } = result as Rows;
      return { json: totals, table: { columns: columnsOf(output, { rows, columns }), rows, csvRow: output.csvRow } };
    }
    case 'document': {
      const { position, content } = result as DocumentResult;
      return { json: { position }, text: JSON.stringify(content) };
    }
    case 'download': {
      const { position, fileName: download } = result as DownloadResult;
      return { json: { position }, download };
    }
  }
}

function queryRoute(operation: Declared<'query'>, id: string): Query {
  const { output, pool = 'queries', besideImports } = operation;
  const pageRows = (output.kind === 'table' ? output.pageRows : undefined) ?? PAGE_ROWS;
  const common = { knownAt: field.knownAt, format, ...(output.kind === 'table' && paging(pageRows)) };
  return {
    ...described({ ...operation, id }, { ...operation.input?.(), ...common }),
    kind: 'query',
    pageRows,
    besideImports,
    pool(input) {
      const chosen = typeof pool === 'function' ? pool(input) : pool;
      return chosen === 'event-loop' ? undefined : chosen;
    },
    answer(view, input, caller, history) {
      operation.check?.(input);
      return answerOf(output, operation.handle(input, { view, history, caller }));
    },
  };
}

/** A GET and an upload take all their inputs in the URL. Any other POST takes those outside its path as JSON. */
function placeInputs(
  operation: Declared<'task'>,
  id: string,
): { readonly parameters: Fields; readonly body?: Task['body'] } {
  const { file, ...inputs } = operation.input?.() ?? {};
  if (file) return { parameters: { ...inputs, name: fileName }, body: operation.upload ?? 'file' };
  if (id.startsWith('GET')) return { parameters: inputs };
  const isInPath = ([name]: readonly [string, unknown]): boolean => id.split('/').includes(`:${name}`);
  const others = Object.entries(inputs).filter((input) => !isInPath(input));
  const shape = Object.fromEntries(others.map(([name, input]) => [name, asBodyField(input)]));
  return {
    parameters: Object.fromEntries(Object.entries(inputs).filter(isInPath)),
    body: others.length > 0 ? z.strictObject(shape) : undefined,
  };
}

function taskRoute(operation: Declared<'task'>, id: string): Task {
  const { parameters, body } = placeInputs(operation, id);
  return {
    ...described({ ...operation, id }, parameters),
    kind: 'task',
    body,
    pool: () => operation.pool ?? 'writes',
    async run({ ledger, caller, progress, outFile, ...call }) {
      const input = { ...call.input, ...(typeof body === 'string' ? { file: call.upload() } : (call.body as object)) };
      operation.check?.(input);
      const save = (pieces: Parameters<typeof writeFile>[1]): Promise<void> => writeFile(outFile, pieces);
      return answerOf(
        operation.output,
        await operation.handle(input, { ledger, caller, hasToken: true, progress, save }),
      );
    },
  };
}

/** The routes of those operations that have one. */
export function routesOf(operations: readonly Operation[]): (Query | Task)[] {
  return operations.map(untyped).flatMap((operation) => {
    if (operation.route === undefined) return [];
    return operation.kind === 'query' ? queryRoute(operation, operation.route) : taskRoute(operation, operation.route);
  });
}
