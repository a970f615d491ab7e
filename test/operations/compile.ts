import ts from 'typescript';
import { ROOT } from '../support/cli.js';

/** The compiler's complaints about a user's strict program. */
export function compilerErrors(file: string, options: ts.CompilerOptions = {}) {
  const program = ts.createProgram([file], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    typeRoots: [`${ROOT}/node_modules/@types`],
    ...options,
  });
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(file));
  if (errors.length === 0 && options.noEmit === false) program.emit(program.getSourceFile(file));
  return errors.map(({ file: source, start = 0, messageText }) => {
    const line = source && source.getLineAndCharacterOfPosition(start).line + 1;
    return `line ${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}
