import type { Command } from 'commander';
import { examples, parseWhole } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, type Session } from '../session.js';

interface ServeOptions {
  readonly port: number;
  readonly host: string;
  readonly schedule?: boolean;
  readonly rateLimit: number;
  readonly maxUpload: number;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Resolves at the first request to stop. A second one ends the process at once. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    const heard = (): void => {
      for (const signal of SIGNALS) process.off(signal, heard);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, heard);
  });
}

async function serve(session: Session, { maxUpload, ...options }: ServeOptions): Promise<Answer> {
  const { startService } = await import('../../../api/src/index.js');
  const service = await startService({ ...options, ledger: session.location, maxUploadBytes: maxUpload * 2 ** 20 });
  const stopped = stopRequested();
  const { url } = service;
  const exposed = !/^(localhost|127\.[\d.]+|::1)$/.test(options.host);
  await session.say({
    raw: session.format === 'json' ? `${JSON.stringify({ url })}\n` : `Listening on ${url}\n`,
    warnings: exposed ? ['Tokens travel in the clear on this address. Put a proxy with TLS in front of it.'] : [],
  });
  await stopped;
  await service.close();
  return { raw: '' };
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('put the ledger behind HTTP, with the console at / and the API described at /docs')
    .option('--port <n>', '0 picks a free one', parseWhole(0, 65_535), 8080)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--schedule', "send ticks on the minute, and close each index at its rule book's time")
    .option('--rate-limit <n>', 'requests a second for each user; 0 for no limit', parseWhole(0, 1_000_000), 200)
    .option('--max-upload <MiB>', 'the largest file that may be sent', parseWhole(1, 2048), 512)
    .addHelpText('after', examples('user add desk --role operator', 'serve --schedule'))
    .action(action(serve));
}
