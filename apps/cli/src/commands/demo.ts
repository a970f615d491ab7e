import { z } from 'zod';
import { LedgerError, message } from '#basics';
import { field } from '#operations';
import { standalone } from '../command.js';

export const demo = standalone({
  words: 'demo',
  summary: 'Publish and verify all five built-in indices on a synthetic market',
  fields: () => ({
    seed: z
      .int()
      .min(0)
      .max(2 ** 31)
      .default(1)
      .describe('Another seed gives another market'),
    play: field.flag.describe('Also play a trading day with a default in it, minute by minute'),
    speed: z.int().min(1).max(1000).default(30).describe('How many of its minutes pass in a second'),
    serve: field.flag.describe('Then serve the console on this machine, with the trading day playing, until stopped'),
    port: z.int().min(0).max(65_535).optional().describe('For --serve. Default: 8080, or a free one if that is taken'),
  }),
  notes: '\nThe demo makes its own ledger: in a new temporary folder, or where --ledger says if there is none there.',
  async run(options, session) {
    if (options.serve) return (await import('../demo/serve.js')).serveDemo(session, options);
    if (options.port === undefined) return (await import('../demo/tour.js')).runDemo(session, options);
    throw new LedgerError('usage', message('cli.goes-with', { flag: '--port', other: '--serve' }));
  },
});
