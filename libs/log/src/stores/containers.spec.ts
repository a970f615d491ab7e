import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { parseAddress } from './address.js';
import { ESDB } from './remote.js';

interface Service {
  build?: string;
  command?: string[];
  depends_on?: Record<string, unknown>;
  environment?: Record<string, string>;
  networks?: { cluster: { ipv4_address: string } };
  ports?: string[];
  profiles?: string[];
  volumes: string[];
}

const text = (file: string) => readFileSync(new URL(`../../../../${file}`, import.meta.url), 'utf8');
const compose = parse(text('docker-compose.yml').replace(/\$\{\w+:-(\w+)\}/g, '$1'), { merge: true });
const services: Record<string, Service> = compose.services;
const awaitedBy = (name: string): string[] =>
  Object.keys(services[name]?.depends_on ?? {}).flatMap((other) => [other, ...awaitedBy(other)]);

// No container is run here: these only hold the files to each other and to the product.
describe('docker-compose.yml', () => {
  it('uses the volumes that it declares, and waits only for services of the same profile', () => {
    const used = Object.values(services).flatMap(({ volumes }) => volumes.map((volume) => volume.split(':')[0]));
    expect(new Set(used)).toEqual(new Set(Object.keys(compose.volumes)));
    for (const [name, { profiles }] of Object.entries(services)) {
      for (const other of awaitedBy(name)) expect(services[other]!.profiles).toEqual(profiles);
    }
  });

  it.each([
    ['ledger', 1],
    ['ledger-a', 3],
    ['ledger-b', 3],
  ])('gives %s a ledger that has been created, on nodes that it waits for', (name, nodes) => {
    const { environment, volumes, ports } = services[name]!;
    const hosts = parseAddress(environment!.INDEX_LEDGER!, ESDB).location.match(/[\w-]+(?=:2113)/g) ?? [];
    expect(hosts).toHaveLength(nodes);
    expect(awaitedBy(name)).toEqual(expect.arrayContaining([...hosts]));
    expect(services[awaitedBy(name)[0]!]).toMatchObject({ command: expect.arrayContaining(['init']), environment });
    expect(ports).toEqual([expect.stringMatching(/^127\.0\.0\.1:\d+:8080$/)]);
    for (const variable of ['INDEX_LEDGER_KEYS', 'INDEX_LEDGER_CACHE']) {
      const folder = new RegExp(`${variable}=(\\S+)`).exec(text('Dockerfile'))?.[1];
      expect(volumes.map((volume) => volume.split(':')[1])).toContain(folder);
    }
  });

  it('tells each node of the other two', () => {
    const nodes = ['esdb-1', 'esdb-2', 'esdb-3'].map((name) => services[name]!);
    const addresses = nodes.map(({ networks }) => networks!.cluster.ipv4_address);
    for (const [at, { environment }] of nodes.entries()) {
      expect(environment).toMatchObject({
        EVENTSTORE_REPLICATION_IP: addresses[at],
        EVENTSTORE_GOSSIP_SEED: addresses
          .toSpliced(at, 1)
          .map((address) => `${address}:2113`)
          .join(),
      });
    }
  });
});
