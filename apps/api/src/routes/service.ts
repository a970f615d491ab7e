import { seoulTime } from '#basics';
import { isSynthetic } from '#ledger';
import { head } from '#indices';
import { duesOf } from '../loops/scheduler.js';
import { metric, Metrics, type Sample } from '../metrics.js';
import type { Node } from '../node.js';
import { local, query, type Route } from '../routing/route.js';
import { Streams } from '../streams.js';
import { Verifier } from '../verifier.js';
import { LANES, type Lane } from '../work/job.js';

async function metricsOf(node: Node): Promise<string> {
  const { follower, workers, settings } = node;
  const dues = await follower.read((view) => duesOf(view, settings.clock()));
  const jobs = (Object.keys(LANES) as Lane[]).flatMap((lane) =>
    Object.entries(workers.load(lane)).map(([state, count]): Sample => [count, { lane, state }]),
  );
  const late = dues.map(({ index, overdue }): Sample => [Number(overdue), { index }]);
  const { sound } = node.part(Verifier);
  return [
    metric('position', 'gauge', 'The last position that this node has taken in.', [[follower.position]]),
    metric('close_overdue', 'gauge', '1 if a day is not published although its time has passed.', late),
    metric(
      'verified',
      'gauge',
      '0 from a failed verification until the whole ledger passes.',
      sound === undefined ? [] : [[Number(sound)]],
    ),
    metric('jobs', 'gauge', 'Jobs in each lane.', jobs),
    metric('streams', 'gauge', 'Open event streams.', [[node.part(Streams).count]]),
    node.part(Metrics).text(),
  ].join('');
}

export const SERVICE_ROUTES: readonly Route[] = [
  query({
    path: '/v1/head',
    summary: 'The last position, when it was recorded, and the Merkle root up to it',
    right: 'published',
    answer: (view, _input, _caller, history) => ({
      json: { ...head(view, history), created_at: head(view.at(1), history).recorded_at, synthetic: isSynthetic(view) },
    }),
  }),
  local({
    path: '/v1/schedule',
    summary: "When each index's next close is due, and whether it is overdue. /v1/status says what blocks it",
    right: 'monitor',
    table: true,
    async handle({ node: { follower, settings } }) {
      const now = settings.clock();
      const dues = await follower.read((view) => duesOf(view, now));
      const rows = dues.map(({ index, dueAt, overdue }) => ({ index, due_at: dueAt, overdue }));
      const json = { now: seoulTime(now), scheduled: settings.schedule };
      return { json, table: { columns: ['index', 'due_at', 'overdue'], rows } };
    },
  }),
  local({
    path: '/metrics',
    summary: "This node's metrics, for Prometheus",
    right: 'monitor',
    produces: 'text/plain; version=0.0.4',
    handle: async ({ node }) => ({ text: await metricsOf(node) }),
  }),
];
