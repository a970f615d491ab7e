import { fork } from 'node:child_process';
import { once } from 'node:events';

interface WriterResult {
  /** The exit code, or the signal that ended it. */
  readonly exit: number | string;
  readonly report?: { readonly intact?: number; readonly growth?: number };
}

/** Runs `writer.js` once for each actor, and lets all of them go at the same moment. */
export async function runWriters(
  location: string,
  actors: string[],
  mode: 'race' | 'die' | 'stall' | 'bulk',
  count: number,
) {
  const script = new URL('writer.js', import.meta.url);
  const children = actors.map((actor) =>
    fork(script, [location, actor, mode, `${count}`], { execArgv: ['--expose-gc'] }),
  );
  const results = children.map(async (child): Promise<WriterResult> => {
    let report: WriterResult['report'];
    child.on('message', (message) => (report = message === 'ready' ? undefined : (message as typeof report)));
    const [code, signal] = await once(child, 'close');
    return { exit: code ?? signal, report };
  });
  await Promise.all(children.map((child, at) => Promise.race([once(child, 'message'), results[at]])));
  for (const child of children) if (child.connected) child.send('go');
  return Promise.all(results);
}
