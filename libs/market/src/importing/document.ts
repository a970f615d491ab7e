import { readDocument, type Source } from '#intake';

/** A YAML or JSON document that has been read, and the file that it came from, if it came from one. */
export interface Document {
  readonly content: unknown;
  readonly file?: string;
  readonly sha256?: string;
}

export async function documentOf(source: Source): Promise<Document> {
  return { content: await readDocument(source), file: source.name, sha256: source.sha256() };
}
