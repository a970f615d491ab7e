// The rooms make messages from codes, and leave flags and commands to the front ends. The compiler cannot insist on
// that, since the public `LedgerError` must go on taking a sentence, so this reads the sources.
import { join, relative } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from './support/cli.js';

/** For each thing that takes a message, the places of the arguments that must not be plain text. */
const MESSAGE_ARGUMENTS: Readonly<Record<string, readonly number[]>> = {
  LedgerError: [1],
  BrokenLog: [1, 4],
  problem: [0],
};
const FLAG_OR_COMMAND = /(?<![\w-])--[a-z]{2}|(?:`|^ *|\n +)index-ledger (?!vote v|evidence v|rule book)[a-z]/;

const MAY_NAME_FLAGS: Readonly<Record<string, string>> = {
  'libs/basics/src/messages/catalogue/cli.ts': "the command line's own messages",
  'libs/basics/src/messages/catalogue/service.ts': "an example of curl's flags",
  'libs/basics/src/messages/stored.ts': 'text that is stored in events',
  'libs/indices/src/closing/close.ts': "the cause that is stored with a close's events",
  'libs/audit/src/trail/trail.ts': "a cell of the trail's CSV, which is the same from every front end",
  'libs/audit/src/evidence/report.ts': 'the printed report tells an auditor how to verify it',
};

function calleeOf(checker: ts.TypeChecker, call: ts.CallExpression | ts.NewExpression): string | undefined {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (declaration === undefined) return undefined;
  return ts
    .getNameOfDeclaration(ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration)
    ?.getText();
}

/** Each place in some files where a bare sentence stands for a message, or where text names a flag or a command. */
function faultsIn(files: readonly string[]) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options);
  const checker = program.getTypeChecker();
  const isText = (node: ts.Node) =>
    checker.isTypeAssignableTo(checker.getTypeAtLocation(node), checker.getStringType());
  const faults = { sentences: [] as string[], flags: [] as string[] };
  for (const file of files) {
    const source = program.getSourceFile(file)!;
    const at = (node: ts.Node) =>
      `${relative(ROOT, file)}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
    const visit = (node: ts.Node): void => {
      if (
        ts.isNewExpression(node) ||
        (ts.isCallExpression(node) && /^(super|problem)$/.test(node.expression.getText()))
      ) {
        const given = (MESSAGE_ARGUMENTS[calleeOf(checker, node) ?? ''] ?? []).flatMap(
          (n) => node.arguments?.[n] ?? [],
        );
        faults.sentences.push(...given.filter(isText).map(at));
      }
      // A problem, or a fault of a row, written out as an object.
      if (ts.isPropertyAssignment(node) && node.name.getText() === 'message') {
        if (ts.isStringLiteralLike(node.initializer) || ts.isTemplateExpression(node.initializer)) {
          faults.sentences.push(at(node));
        }
      }
      if ((ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) && FLAG_OR_COMMAND.test(node.text)) {
        faults.flags.push(at(node));
      }
      ts.forEachChild(node, visit);
    };
    visit(source);
  }
  return faults;
}

const SAMPLE = 'test/support/bare-sentences.ts';
const sources = ts.sys.readDirectory(join(ROOT, 'libs'), ['.ts'], ['**/*.spec.ts', '**/testing']);
const { sentences, flags } = faultsIn([...sources, join(ROOT, SAMPLE)]);
const fileOf = (place: string) => place.replace(/:\d+$/, '');
const inRooms = (place: string) => fileOf(place) !== SAMPLE;

it('finds each kind of fault in a sample', () => {
  expect(sentences.filter((place) => !inRooms(place))).toHaveLength(5);
  expect(flags.filter((place) => !inRooms(place))).toHaveLength(2);
});

it('no room makes an error or a problem from a bare sentence', () => {
  expect(sentences.filter(inRooms)).toEqual([]);
});

it('no room names a flag or a command', () => {
  // An operation's declaration holds the help of its command.
  const others = flags.filter((place) => inRooms(place) && !place.startsWith('libs/operations/'));
  expect([...new Set(others.map(fileOf))].sort()).toEqual(Object.keys(MAY_NAME_FLAGS).sort());
});
