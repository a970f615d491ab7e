import type { Route } from '../routing/route.js';
import { DECISION_ROUTES } from './decisions.js';
import { EVIDENCE_ROUTES } from './evidence.js';
import { INDEX_ROUTES } from './indices.js';
import { INTRADAY_ROUTES } from './intraday.js';
import { LOCAL_ROUTES } from './local.js';
import { OPERATION_ROUTES } from './operations.js';
import { SERVICE_ROUTES } from './service.js';
import { SET_UP_ROUTES } from './set-up.js';
import { TRAIL_ROUTES } from './trail.js';
import { USER_ROUTES } from './users.js';
import { WEBHOOK_ROUTES } from './webhooks.js';

/** Under the headings that the OpenAPI page has. */
export const ROUTE_GROUPS = {
  Indices: [...INDEX_ROUTES, LOCAL_ROUTES.stream],
  'Setting up': SET_UP_ROUTES,
  'Every day': OPERATION_ROUTES,
  'During the day': INTRADAY_ROUTES,
  Webhooks: WEBHOOK_ROUTES,
  Decisions: DECISION_ROUTES,
  Audit: [...TRAIL_ROUTES, LOCAL_ROUTES.verify, LOCAL_ROUTES.verification, ...EVIDENCE_ROUTES],
  Users: USER_ROUTES,
  Service: SERVICE_ROUTES,
} as const satisfies Record<string, readonly Route[]>;

export const ROUTES: readonly Route[] = Object.values(ROUTE_GROUPS).flat();
