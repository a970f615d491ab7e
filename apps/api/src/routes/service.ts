import { isSynthetic } from '#ledger';
import { head } from '#indices';
import { query, type Route } from '../routing/route.js';
import { LOCAL_ROUTES } from './local.js';

export const SERVICE_ROUTES: readonly Route[] = [
  query({
    path: '/v1/head',
    summary: 'The last position, when it was recorded, and the Merkle root up to it',
    right: 'published',
    answer: (view, _input, _caller, history) => ({
      json: { ...head(view, history), created_at: head(view.at(1), history).recorded_at, synthetic: isSynthetic(view) },
    }),
  }),
  LOCAL_ROUTES.schedule,
  LOCAL_ROUTES.metrics,
];
