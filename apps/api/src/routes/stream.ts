import { indexIds } from '#indices';
import { PUBLICATION_FEEDS } from '#delivery';
import { name, repeated } from '../routing/params.js';
import { unseen } from '../routing/problem.js';
import { local, type Route } from '../routing/route.js';
import { afterInput, Streams } from '../streams.js';

export const STREAM_ROUTES: readonly Route[] = [
  local({
    path: '/v1/stream',
    summary: 'Publications, withdrawals and notices as server-sent events. It resumes from Last-Event-ID',
    right: 'published',
    produces: 'text/event-stream',
    input: { index: repeated(name).describe('Only these indices'), ...afterInput },
    async handle(exchange) {
      // A misspelt id must not look like an index that publishes nothing.
      const known = await exchange.node.follower.read(indexIds);
      for (const index of exchange.input.index ?? []) if (!known.includes(index)) throw unseen('index', index);
      return exchange.node.part(Streams).serve(exchange, PUBLICATION_FEEDS);
    },
  }),
];
