/** Makes text safe for a terminal, so that it cannot move the cursor or reorder a line. Line breaks are kept. */
export function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\t' ? ' ' : '\ufffd',
  );
}

export function warn(lines: readonly string[]): void {
  if (lines.length > 0) process.stderr.write(`${plain(lines.join('\n'))}\n`);
}
