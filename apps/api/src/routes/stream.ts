import { PUBLICATION_FEEDS } from '#ledger';
import { name, repeated } from '../routing/params.js';
import { local, type Route } from '../routing/route.js';
import { afterInput, Streams } from '../streams.js';

export const STREAM_ROUTES: readonly Route[] = [
  local({
    path: '/v1/stream',
    summary: 'Publications, withdrawals and notices as server-sent events. It resumes from Last-Event-ID',
    right: 'published',
    produces: 'text/event-stream',
    input: { index: repeated(name).describe('Only these indices'), ...afterInput },
    handle: (exchange) => exchange.node.part(Streams).serve(exchange, PUBLICATION_FEEDS),
  }),
];
