// Every query is a method of the library. Its `args` come first, and its other inputs are the options.
import { operations, type DeclaredOperation } from '../capabilities.js';
import type { FieldsOf, GivenValues, KnownAtOf, Operation, ResultOf } from '../declaration/operation.js';
import { omit } from '../declaration/omit.js';
import type { DocumentResult, DocumentOutput, Rows, TableOutput } from '../declaration/output.js';
import { localFieldsOf } from '../declaration/perform.js';
import { refuseUnknown, type Connection } from './connection.js';

/** A table is an array of its rows, unless it has totals to go beside them. */
type Returned<Op extends Operation> =
  Op['output'] extends TableOutput<infer Row, infer Totals>
    ? unknown extends Totals
      ? Row[]
      : Totals & { readonly rows: Row[] }
    : Op['output'] extends DocumentOutput<infer Content>
      ? Content
      : ResultOf<Op>;

type Flattened<Type> = { readonly [Name in keyof Type]: Type[Name] };
type Without<Type, Names> = Flattened<Omit<Type, Names & string>>;
type At<Type, Name> = Type[Name & keyof Type];

type Method<Given, Args, Result> = Args extends readonly [infer First, infer Second]
  ? object extends Without<Given, First | Second>
    ? (first: At<Given, First>, second: At<Given, Second>, options?: Without<Given, First | Second>) => Result
    : (first: At<Given, First>, second: At<Given, Second>, options: Without<Given, First | Second>) => Result
  : Args extends readonly [infer Subject]
    ? object extends Without<Given, Subject>
      ? (subject: At<Given, Subject>, options?: Without<Given, Subject>) => Result
      : (subject: At<Given, Subject>, options: Without<Given, Subject>) => Result
    : object extends Given
      ? (options?: Flattened<Given>) => Result
      : (options: Flattened<Given>) => Result;

export type QueryMethods = {
  readonly [Op in Extract<DeclaredOperation, { readonly kind: 'query' }> as Op['name']]: Method<
    GivenValues<FieldsOf<Op>> & KnownAtOf<Op>,
    NonNullable<Op['args']>,
    Promise<Returned<Op>>
  >;
};

function returned({ output }: Operation, result: object): object {
  if (output.kind === 'document') return (result as DocumentResult).content;
  if (output.kind !== 'table') return result;
  const rows = [...(result as Rows).rows];
  return output.totals ? { ...omit(result as Rows, 'columns'), rows } : rows;
}

export function queryMethods(connection: Connection): QueryMethods {
  const queries = Object.values<Operation>(operations).filter(({ kind }) => kind === 'query');
  const methods = queries.map((operation) => {
    const { name, args = [] } = operation;
    const optionNames = Object.keys(localFieldsOf(operation)).filter((field) => !args.includes(field));
    const method = async (...given: unknown[]): Promise<object> => {
      const positional = Object.fromEntries(args.map((field, at) => [field, given[at]]));
      const options = given[args.length] ?? {};
      refuseUnknown(optionNames, options);
      return returned(operation, (await connection.call(operation, { ...options, ...positional })) as object);
    };
    return [name, method] as const;
  });
  return Object.fromEntries(methods) as unknown as QueryMethods;
}
