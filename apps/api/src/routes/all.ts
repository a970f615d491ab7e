import { operationsOf, type Capability } from '#operations';
import { routesOf } from '../routing/operation-route.js';
import type { Route } from '../routing/route.js';
import { LOCAL_ROUTES } from './local.js';

const { me, stream, tickStream, verify, verification, schedule, metrics } = LOCAL_ROUTES;

const group = (capability: Capability, ...local: readonly Route[]): readonly Route[] => [
  ...routesOf(operationsOf(capability)),
  ...local,
];

/** For each capability, the routes of its operations and then the service's own. */
export const ROUTE_GROUPS: Readonly<Record<Capability, readonly Route[]>> = {
  Indices: group('Indices', stream),
  'Setting up': group('Setting up'),
  'Every day': group('Every day', schedule),
  'During the day': group('During the day', tickStream),
  Webhooks: group('Webhooks'),
  Decisions: group('Decisions'),
  Audit: group('Audit', verify, verification),
  Users: group('Users', me),
  Service: group('Service', metrics),
};

export const ROUTES: readonly Route[] = Object.values(ROUTE_GROUPS).flat();
