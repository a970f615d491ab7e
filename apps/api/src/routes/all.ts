import type { Route } from '../routing/route.js';
import { DECISION_ROUTES } from './decisions.js';
import { EVIDENCE_ROUTES } from './evidence.js';
import { INDEX_ROUTES } from './indices.js';
import { INTRADAY_ROUTES } from './intraday.js';
import { OPERATION_ROUTES } from './operations.js';
import { SERVICE_ROUTES } from './service.js';
import { SET_UP_ROUTES } from './set-up.js';
import { STREAM_ROUTES } from './stream.js';
import { TRAIL_ROUTES } from './trail.js';
import { USER_ROUTES } from './users.js';
import { VERIFICATION_ROUTES } from './verification.js';
import { WEBHOOK_ROUTES } from './webhooks.js';

/** Under the headings that the OpenAPI page has. */
export const ROUTE_GROUPS: Readonly<Record<string, readonly Route[]>> = {
  Indices: [...INDEX_ROUTES, ...STREAM_ROUTES],
  'Setting up': SET_UP_ROUTES,
  'Every day': OPERATION_ROUTES,
  'During the day': INTRADAY_ROUTES,
  Webhooks: WEBHOOK_ROUTES,
  Decisions: DECISION_ROUTES,
  Audit: [...TRAIL_ROUTES, ...VERIFICATION_ROUTES, ...EVIDENCE_ROUTES],
  Users: USER_ROUTES,
  Service: SERVICE_ROUTES,
};

export const ROUTES: readonly Route[] = Object.values(ROUTE_GROUPS).flat();
