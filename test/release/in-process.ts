import { parse } from 'csv-parse/sync';
import { vi } from 'vitest';
import { run } from '../../apps/cli/src/program.js';

/** One command line, run in this process, where it takes milliseconds. Words are parted by spaces. One at a time. */
export async function command(ledger: string, line: string) {
  const said = { stdout: '', stderr: '' };
  const taps = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((said[name] += text)) || true),
  );
  try {
    const code = await run(['--ledger', ledger, '--actor', 'operator', ...line.split(' ')]);
    return { code, ...said };
  } finally {
    for (const tap of taps) tap.mockRestore();
  }
}

export async function output(ledger: string, line: string) {
  const { code, stdout, stderr } = await command(ledger, line);
  if (code !== 0) throw new Error(`index-ledger ${line} exited with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

export async function rows(ledger: string, line: string): Promise<Record<string, string>[]> {
  return parse(await output(ledger, `${line} --format csv`), { columns: true, bom: true });
}
