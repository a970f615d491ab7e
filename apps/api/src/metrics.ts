import { monitorEventLoopDelay } from 'node:perf_hooks';
import { remembered } from '#basics';
import type { Node } from './node.js';

const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60];

type Labels = Readonly<Record<string, string | number>>;
export type Sample = readonly [value: number, labels?: Labels, suffix?: string];

interface Timings {
  readonly statuses: Map<number, number>;
  readonly buckets: number[];
  count: number;
  seconds: number;
}

/** One metric in Prometheus's text format. */
export function metric(name: string, type: string, help: string, samples: readonly Sample[]): string {
  const lines = samples.map(([value, labels = {}, suffix = '']) => {
    const pairs = Object.entries(labels).map(([label, text]) => `${label}=${JSON.stringify(String(text))}`);
    return `index_ledger_${name}${suffix}${pairs.length > 0 ? `{${pairs.join(',')}}` : ''} ${value}\n`;
  });
  return `# HELP index_ledger_${name} ${help}\n# TYPE index_ledger_${name} ${type}\n${lines.join('')}`;
}

/** What a node counts about its requests. They are labelled by route, never by what a caller sent. */
export class Metrics {
  private readonly routes = new Map<string, Timings>();
  private readonly delay = monitorEventLoopDelay({ resolution: 20 });

  constructor(node: Node) {
    this.delay.enable();
    node.stopping.addEventListener('abort', () => this.delay.disable());
  }

  record(route: string, status: number, seconds: number): void {
    const timings = remembered(this.routes, route, () => ({
      statuses: new Map(),
      buckets: BUCKETS.map(() => 0),
      count: 0,
      seconds: 0,
    }));
    timings.statuses.set(status, (timings.statuses.get(status) ?? 0) + 1);
    timings.count += 1;
    timings.seconds += seconds;
    for (const [at, most] of BUCKETS.entries())
      if (seconds <= most) timings.buckets[at] = (timings.buckets[at] ?? 0) + 1;
  }

  text(): string {
    const routes = [...this.routes];
    const counts = routes.flatMap(([route, { statuses }]) =>
      [...statuses].map(([status, count]): Sample => [count, { route, status }]),
    );
    const durations = routes.flatMap(([route, { buckets, count, seconds }]): Sample[] => [
      ...BUCKETS.map((le, at): Sample => [buckets[at] ?? 0, { route, le }, '_bucket']),
      [count, { route, le: '+Inf' }, '_bucket'],
      [seconds, { route }, '_sum'],
      [count, { route }, '_count'],
    ]);
    const longest = this.delay.max / 1e9;
    this.delay.reset();
    return [
      metric('requests_total', 'counter', 'Requests answered.', counts),
      metric('request_seconds', 'histogram', 'Time to answer.', durations),
      metric('event_loop_delay_seconds', 'gauge', 'The longest gap since the last scrape.', [[longest]]),
      metric('resident_bytes', 'gauge', 'Memory of the process.', [[process.memoryUsage.rss()]]),
    ].join('');
  }
}
