import type { NamedText, NamedStream } from '#audit';
import type { Source } from '#intake';

/** A source reuses its buffer for each piece, so a reader that keeps the pieces needs copies. */
function* copiesOf(source: Source): Generator<Buffer> {
  for (const piece of source.chunks()) yield Buffer.from(piece);
}

export const streamOf = (source: Source): NamedStream => ({ name: source.name, chunks: copiesOf(source) });

export const textOf = (source: Source): NamedText => ({
  name: source.name,
  text: Buffer.concat([...copiesOf(source)]).toString(),
});
