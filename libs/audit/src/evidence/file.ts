import { createHash } from 'node:crypto';
import { message, type Message, type Phrase } from '#basics';
import type { Hash, SigningKey, VerifierKey } from '#log';
import { enclosed, type Trust } from '../proofs/checkpoints.js';
import { linesOf, notTextReason, type NamedStream } from '../verify/lines.js';
import { DISTRUST, VerificationFailure } from '../verify/outcome.js';
import { EVIDENCE_FORMAT, statementSchema, type Statement } from './statement.js';

// An evidence file is one JSON document, laid out in lines: the statement, then one line for each event, then the log's
// hashes. The last line holds a signature of every byte before it.

interface ProvenEvent {
  readonly position: number;
  readonly proof: readonly Hash[];
  readonly bytes: Buffer;
}

export interface Contents {
  readonly statement: Statement;
  readonly events: readonly ProvenEvent[];
  /** The hash of every event in the log, so that the file can be compared with any earlier checkpoint. */
  readonly hashes: readonly Hash[];
}

export const MOST_EVIDENCE_BYTES = 1 << 30;

const HASHES_ON_A_LINE = 256;
const [EVENTS_OPEN, HASHES_OPEN] = ['"events":[\n', '],"hashes":[\n'];
const EVENT_START = /^\{"position":(\d{1,15}),"proof":(\[(?:"[0-9a-f]{64}",?)*\]),"event":/;
const LONGEST_EVENT_START = 4096;

function sha256Of(lines: readonly Buffer[]): Hash {
  return lines.reduce((hash, line) => hash.update(line), createHash('sha256')).digest('hex');
}

/**
 * The text that is signed. One key signs both evidence and checkpoints, but this text has two lines and a checkpoint's
 * has three, so a signature of one is never valid for the other.
 */
const signedText = (lines: readonly Buffer[]): Buffer => Buffer.from(`${EVIDENCE_FORMAT}\n${sha256Of(lines)}\n`);
const lastLine = (signature: Buffer): string => `],"signature":"${signature.toString('base64')}"}\n`;

export function writeEvidence({ statement, events, hashes }: Contents, key: SigningKey): Buffer[] {
  const lines = [Buffer.from(`{"statement":${JSON.stringify(statement)},\n`), Buffer.from(EVENTS_OPEN)];
  for (const [at, { position, proof, bytes }] of events.entries()) {
    const start = `{"position":${position},"proof":${JSON.stringify(proof)},"event":`;
    lines.push(Buffer.concat([Buffer.from(start), bytes, Buffer.from(at + 1 < events.length ? '},\n' : '}\n')]));
  }
  lines.push(Buffer.from(HASHES_OPEN));
  for (let at = 0; at < hashes.length; at += HASHES_ON_A_LINE) {
    const run = Buffer.from(hashes.slice(at, at + HASHES_ON_A_LINE).join(''), 'hex').toString('base64');
    lines.push(Buffer.from(`"${run}"${at + HASHES_ON_A_LINE < hashes.length ? ',' : ''}\n`));
  }
  return [...lines, Buffer.from(lastLine(key.sign(signedText(lines))))];
}

function resavedReason(first: Buffer): Message | undefined {
  if (first.toString('hex', 0, 3) === 'efbbbf') return message('evidence.byte-order-mark');
  return notTextReason(first) ?? (first.at(-2) === 13 ? message('evidence.crlf') : undefined);
}

function parseStatement(name: Phrase, first: Buffer): Statement {
  try {
    return statementSchema.parse(JSON.parse(/^\{"statement":([^\n]*),\n$/.exec(first.toString())?.[1] ?? ''));
  } catch {
    const cause = resavedReason(first) ?? message('evidence.no-statement', { format: EVIDENCE_FORMAT });
    throw new VerificationFailure(message('evidence.not-as-issued', { name, cause }), DISTRUST);
  }
}

function checkSignature(name: Phrase, lines: readonly Buffer[], statement: Statement, key: VerifierKey): void {
  if (key.toString() !== statement.public_key) {
    const keys = { expected: key.toString(), found: statement.public_key };
    throw new VerificationFailure(message('evidence.other-key', { name }), message('evidence.check-key'), keys);
  }
  const last = lines.at(-1)?.toString() ?? '';
  const signature = Buffer.from(last.split('"')[3] ?? '', 'base64');
  if (last !== lastLine(signature))
    throw new VerificationFailure(message('evidence.no-final-signature', { name }), DISTRUST);
  if (!key.verifies(signedText(lines.slice(0, -1)), signature))
    throw new VerificationFailure(message('evidence.altered', { name }), DISTRUST);
}

function parseBody(name: Phrase, lines: readonly Buffer[]): Omit<Contents, 'statement'> {
  const malformed = (at: number): never => {
    throw new VerificationFailure(message('evidence.bad-line', { line: at + 1, name }), DISTRUST);
  };
  const middle = lines.findIndex((line) => line.length === HASHES_OPEN.length && line.toString() === HASHES_OPEN);
  if (lines[1]?.toString() !== EVENTS_OPEN || middle < 0) malformed(1);
  const events = lines.slice(2, middle).map((line, at): ProvenEvent => {
    const [start = '', position, proof = ''] =
      EVENT_START.exec(line.toString('latin1', 0, LONGEST_EVENT_START)) ?? malformed(at + 2);
    const end = at + 3 < middle ? '},\n' : '}\n';
    if (line.toString('latin1', line.length - end.length) !== end) malformed(at + 2);
    return {
      position: Number(position),
      proof: proof.match(/[0-9a-f]{64}/g) ?? [],
      bytes: line.subarray(start.length, -end.length),
    };
  });
  const hashes = lines.slice(middle + 1, -1).flatMap((line, at) => {
    const [, run = ''] = /^"([\w+/=]+)",?\n$/.exec(line.toString()) ?? malformed(middle + 1 + at);
    return (
      Buffer.from(run, 'base64')
        .toString('hex')
        .match(/.{1,64}/g) ?? []
    );
  });
  return { events, hashes };
}

/**
 * Reads an evidence file and checks its signature. It uses the `pinned` key, which the caller supplied, or if there is
 * none, the key that the file itself names.
 */
export async function readEvidence(
  file: NamedStream,
  pinned: Required<Trust> | undefined,
): Promise<Contents & { readonly trust: Trust; readonly sha256: Hash }> {
  const lines: Buffer[] = [];
  let statement: Statement | undefined;
  let size = 0;
  for await (const line of linesOf(file)) {
    statement ??= parseStatement(file.name, line);
    if ((size += line.length) > MOST_EVIDENCE_BYTES)
      throw new VerificationFailure(message('evidence.file-too-large', { name: file.name }), DISTRUST);
    lines.push(line);
  }
  if (statement === undefined)
    throw new VerificationFailure(message('verify.file-empty', { file: file.name }), DISTRUST);
  const trust = pinned ?? enclosed(statement.public_key, file.name);
  checkSignature(file.name, lines, statement, trust.key);
  return { statement, ...parseBody(file.name, lines), trust, sha256: sha256Of(lines) };
}
