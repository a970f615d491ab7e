import { z } from 'zod';
import { message } from '#basics';
import { field } from '#operations';
import { standalone } from '../command.js';
import { stopRequested } from '../stop-signal.js';

export const serve = standalone({
  words: 'serve',
  summary: 'Put the ledger behind HTTP, with the console at / and the API described at /docs',
  fields: () => ({
    port: z.int().min(0).max(65_535).default(8080).describe('0 picks a free one'),
    host: z.string().default('127.0.0.1').describe('The address to listen on'),
    schedule: field.flag.describe("Send ticks on the minute, and close each index at its rule book's time"),
    rateLimit: z.int().min(0).max(1_000_000).default(200).describe('Requests a second for each user; 0 for no limit'),
    maxUpload: z.int().min(1).max(2048).default(512).describe('The largest file that may be sent, in MiB'),
  }),
  examples: ['user add desk --role operator', 'serve --schedule'],
  async run({ maxUpload, ...options }, session) {
    // Only this command and the demo load Nest.
    const { startService } = await import('../../../api/src/index.js');
    const service = await startService({ ...options, ledger: session.location, maxUploadBytes: maxUpload * 2 ** 20 });
    const stopped = stopRequested();
    const { url } = service;
    const exposed = !/^(localhost|127\.[\d.]+|::1)$/.test(options.host);
    await session.say({
      raw: session.format === 'json' ? `${JSON.stringify({ url })}\n` : `Listening on ${url}\n`,
      warnings: exposed ? [message('cli.no-tls')] : [],
    });
    await stopped;
    await service.close();
    return { raw: '' };
  },
});
