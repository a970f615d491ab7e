import { LedgerError, message, messageOf, problem, toDecimalText } from '#basics';
import type { Source } from './contract.js';
import { lineCounter, TextFile } from './formats/text.js';
import { LIMITS, refusal, tooLarge } from './limits.js';

function exactNumber(written: string, value: number): string | number {
  const text = toDecimalText(written);
  // 069500 is a code, not a number, and hexadecimal or .inf is no decimal at all.
  if (text === undefined || /^[+-]?0\d/.test(written)) return written;
  return Number.isSafeInteger(value) && String(value) === text ? value : text;
}

/** A YAML or JSON document. Dates stay text, and so does every number but a safe integer. */
export async function readDocument(source: Source): Promise<unknown> {
  const file = source.name;
  if (source.size > LIMITS.document) throw tooLarge('limit.document', file, LIMITS.document);
  const { parseDocument, visit, LineCounter } = await import('yaml');
  const text = new TextFile(source).start();
  const damage = text.search(/[\0\ufffd]/);
  if (damage >= 0) {
    throw refusal(file, message('document.not-text'), { line: lineCounter(text)(damage) });
  }
  const lines = new LineCounter();
  const document = parseDocument(text, { schema: 'core', merge: true, prettyErrors: false, lineCounter: lines });
  const problems = [...document.errors, ...document.warnings].slice(0, LIMITS.problems).map((error) => {
    const { line, col } = lines.linePos(error.pos[0]);
    const fault =
      error.code === 'MULTIPLE_DOCS'
        ? message('document.second-document')
        : message('document.syntax', { parserSays: error.message });
    return problem(fault, { file, line, column: String(col) });
  });
  if (problems.length > 0) {
    throw new LedgerError('invalid', message('document.invalid', { file }), { problems });
  }
  if (document.contents === null) throw refusal(file, message('file.empty'));
  try {
    visit(document, {
      Alias(_, node, path) {
        if (path.includes(node.resolve(document) ?? node))
          throw refusal(file, message('document.circular-alias', { alias: node.source }));
      },
      Scalar(_, node) {
        if (typeof node.value === 'string') node.value = node.value.normalize('NFC');
        if (typeof node.value === 'number') node.value = exactNumber(node.source ?? '', node.value);
      },
    });
    return document.toJS({ maxAliasCount: 100 });
  } catch (error) {
    throw error instanceof LedgerError
      ? error
      : refusal(file, message('document.syntax', { parserSays: messageOf(error) }));
  }
}
