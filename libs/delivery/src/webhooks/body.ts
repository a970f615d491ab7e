import { required, seoulTime, shown } from '#basics';
import { ledgerIdOf, type View } from '#ledger';
import { IndexRecord, levelPublished, weights, noticeIssued } from '#indices';
import { notice } from '#governance';
import type { QueuedMessage } from './outbox.js';

function closeData(view: View, position: number): object {
  const { index, date, levels, averages, weightsDigest } = view.read(levelPublished, position).data;
  const then = view.at(position);
  const { decimals } = new IndexRecord(then, index).bookOn(date);
  const constituents = [...weights(then, { index, date }).rows].map(({ id, weight, sleeve, face }) => ({
    id,
    weight,
    sleeve,
    face,
  }));
  const rounded = Object.fromEntries(
    Object.entries(levels).map(([name, level = '0']) => [name, shown(level, decimals)]),
  );
  return { index, date, levels: rounded, carried: levels, averages, weights_digest: weightsDigest, constituents };
}

/**
 * A message's JSON body. It is built from the log as it was when the message was queued, so every attempt on every node
 * sends the same bytes.
 */
export function bodyOf(view: View, { message, position, queuedAt }: QueuedMessage): string {
  const then = view.at(position);
  const { id, type, source } = message;
  const cited = (): number => required(source, `the source of ${id}`);
  const data =
    message.data ??
    (type.startsWith('close.') ? closeData(then, cited()) : notice(then, then.read(noticeIssued, cited()).data.id));
  return JSON.stringify({ id, type, timestamp: seoulTime(queuedAt), ledger: ledgerIdOf(then), position: source, data });
}
