import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { it } from 'vitest';
import { ROOT } from '../../support/cli.js';
import { expectFrozen } from './frozen.js';

const ENTRY = join(ROOT, 'libs/operations/src/public.ts');

const isOptional = (symbol: ts.Symbol) => (symbol.flags & ts.SymbolFlags.Optional) !== 0;
const isOurs = ({ declarations = [] }: ts.Symbol) =>
  declarations.length === 0 || declarations.some((node) => !node.getSourceFile().fileName.includes('/node_modules/'));

/** The entry's types as the compiler sees them, down to their leaves, so that renaming an inner type changes nothing. */
class Exports {
  private readonly checker: ts.TypeChecker;
  private readonly exported: [string, ts.Symbol][];
  private readonly names = new Map<ts.Type, string>();
  /** The exported types that a caller has to make. */
  private readonly inputs = new Set<ts.Type>();

  constructor() {
    const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
    const program = ts.createProgram([ENTRY], ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options);
    const checker = (this.checker = program.getTypeChecker());
    this.exported = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)!)!)
      .map((symbol) => [symbol.name, symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol]);
    for (const [name, symbol] of this.exported) {
      if (symbol.flags & ts.SymbolFlags.Type) this.names.set(checker.getDeclaredTypeOfSymbol(symbol), name);
    }
  }

  *promises() {
    for (const [name, symbol] of this.exported) {
      if (symbol.flags & ts.SymbolFlags.Value) yield `${name} is a value`;
      if (symbol.flags & ts.SymbolFlags.Function)
        yield* this.shape(name, this.checker.getTypeOfSymbol(symbol), false, []);
    }
    for (const [type, name] of this.names) yield* this.shape(name, type, false, []);
    for (const type of this.inputs) yield* this.shape(this.names.get(type)!, type, true, []);
  }

  private *use(path: string, type: ts.Type, input: boolean, above: ts.Type[]): Generator<string> {
    const name = this.names.get(type);
    if (name && input) this.inputs.add(type);
    if (name || above.includes(type)) yield `${path}: ${name ?? 'recursive'}`;
    else yield* this.shape(path, type, input, above);
  }

  private *shape(path: string, type: ts.Type, input: boolean, outer: ts.Type[]): Generator<string> {
    const [{ checker }, above] = [this, [...outer, type]];
    const foreign = type.symbol && type.symbol.flags & ts.SymbolFlags.Interface && !isOurs(type.symbol);
    if (type.isUnion()) {
      // What a caller is given must not gain `undefined` or `null`, so that is a part of each other line.
      const present = type.types.filter(({ flags }) => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)));
      const nullable = type.types.some(({ flags }) => flags & ts.TypeFlags.Null) ? '|null' : '';
      const maybe = type.types.some(({ flags }) => flags & ts.TypeFlags.Undefined) ? '?' : '';
      for (const member of present) {
        const label = present.length > 1 ? this.labelOf(member) : '';
        yield* this.use(`${path}${maybe}${nullable}${label}`, member, input, above);
      }
    } else if (
      checker.isArrayType(type) ||
      checker.isTupleType(type) ||
      (foreign && type.symbol.name !== 'Uint8Array')
    ) {
      const wrapper = checker.isArrayLikeType(type) ? '[]' : `<${type.symbol.name}>`;
      const held = checker.getTypeArguments(type as ts.TypeReference);
      if (held.length === 0) yield `${path}: ${type.symbol?.name}`;
      for (const item of held) yield* this.use(path + wrapper, item, input, above);
    } else if (foreign) yield `${path}: ${type.symbol.name}`;
    else if (type.flags & ts.TypeFlags.Object || type.isIntersection()) yield* this.members(path, type, input, above);
    else yield `${path}: ${checker.typeToString(type)}`;
  }

  private *members(path: string, type: ts.Type, input: boolean, above: ts.Type[]): Generator<string> {
    const { checker } = this;
    for (const signature of type.getCallSignatures()) {
      for (const [at, parameter] of signature.parameters.entries()) {
        yield* this.use(`${path}(${at + 1})`, checker.getTypeOfSymbol(parameter), !input, above);
      }
      const needed = signature.parameters.filter(
        ({ valueDeclaration }) => !checker.isOptionalParameter(valueDeclaration as ts.ParameterDeclaration),
      );
      yield `${path}() requires ${needed.length}`;
      yield* this.use(`${path}()`, signature.getReturnType(), input, above);
    }
    const fields = type.getProperties().filter(isOurs);
    if (input) yield `${path} requires [${fields.flatMap((field) => (isOptional(field) ? [] : [field.name])).sort()}]`;
    for (const field of fields) yield* this.use(`${path}.${field.name}`, checker.getTypeOfSymbol(field), input, above);
    for (const index of checker.getIndexInfosOfType(type)) yield* this.use(`${path}.*`, index.type, input, above);
  }

  /** Tells the objects of a union apart by their first field that has one value. */
  private labelOf(type: ts.Type) {
    for (const field of type.flags & ts.TypeFlags.Object || type.isIntersection()
      ? type.getProperties().filter(isOurs)
      : []) {
      const value = this.checker.getTypeOfSymbol(field);
      if (value.flags & ts.TypeFlags.Literal) return `{${field.name}=${this.checker.typeToString(value)}}`;
    }
    return '';
  }
}

it("keeps the package's entries, and the library's exports with their types", () => {
  const { exports, bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expectFrozen('library', [
    ...Object.keys(exports).map((name) => `package exports ${name}`),
    ...Object.keys(bin).map((name) => `package has the command ${name}`),
    ...new Exports().promises(),
  ]);
});
