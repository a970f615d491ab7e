import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { message } from '#basics';
import { BrokenLog, Chain, leafHash, type SealedEvent, type Store } from '#log';
import { Ledger, openStore, type EventTypes } from '#ledger';
import { faultDetailsOf } from '../verify/check.js';
import { linesOf, notTextReason, type NamedStream } from '../verify/lines.js';
import { VerificationFailure } from '../verify/outcome.js';
import { scratchFolder } from '../verify/scratch.js';

const BATCH_BYTES = 4 << 20;
const BYTE_ORDER_MARK = Buffer.from('\uFEFF');
const ADVICE = message('restore.use-another-copy');

/** The event on a line, without the line ending or a byte order mark that an editor may have added. */
function eventOn(line: Buffer): Buffer {
  let end = line.length;
  while (end > 0 && (line[end - 1] === 10 || line[end - 1] === 13)) end -= 1;
  return line.subarray(line.subarray(0, 3).equals(BYTE_ORDER_MARK) ? 3 : 0, end);
}

async function load(file: NamedStream, store: Store): Promise<void> {
  const chain = new Chain(undefined, { canonical: true });
  let [batch, size]: [SealedEvent[], number] = [[], 0];
  const flush = async (): Promise<void> => {
    await store.append(chain.logHead.position - batch.length, batch);
    [batch, size] = [[], 0];
  };
  for await (const line of linesOf(file)) {
    const wrapping = chain.logHead.position === 0 ? notTextReason(line) : undefined;
    if (wrapping)
      throw new VerificationFailure(
        message('restore.unreadable', { file: file.name, reason: wrapping }),
        message('restore.use-unchanged'),
      );
    const bytes = eventOn(line);
    if (bytes.length === 0) continue;
    const stored = { position: chain.logHead.position + 1, bytes, hash: leafHash(bytes) };
    // Nothing reads this copy until it is complete, so a batch need not end where a write does.
    batch.push({ ...stored, type: chain.add(stored).type, end: true });
    if ((size += bytes.length) >= BATCH_BYTES) await flush();
  }
  if (chain.finish().position === 0)
    throw new VerificationFailure(message('verify.file-empty', { file: file.name }), ADVICE);
  await flush();
}

/**
 * Loads an export into a temporary ledger and runs `work` on it. Any damage is reported as a fault of the export file,
 * not of a ledger.
 */
export async function withExport<T>(
  types: EventTypes,
  file: NamedStream,
  work: (staged: Ledger) => Promise<T>,
): Promise<T> {
  const folder = scratchFolder();
  try {
    const store = await openStore(folder, { create: true });
    await load(file, store).finally(() => store.close());
    const staged = await Ledger.open(folder, types, {
      cacheFolder: join(folder, 'cache'),
      keysFolder: join(folder, 'keys'),
    });
    return await work(staged).finally(() => staged.close());
  } catch (error) {
    if (!(error instanceof BrokenLog) || error.code !== 'log.damaged') throw error;
    const details = faultDetailsOf(error);
    throw new VerificationFailure(
      message('restore.damaged', { file: file.name, position: error.position, fault: details.fault }),
      ADVICE,
      details,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
