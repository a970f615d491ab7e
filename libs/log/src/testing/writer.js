// A writer in a process of its own, on the built library: writer.js LOCATION ACTOR race|die|stall|bulk COUNT
import { Buffer } from 'node:buffer';
import { once } from 'node:events';
import { Chain, connectStore, isStoreUrl, leafHash, seal, SqliteStore, WriteConflict } from '#log';

const [location, actor, mode, count] = process.argv.slice(2);

process.send('ready');
await once(process, 'message');
const store = isStoreUrl(location)
  ? await connectStore(location, { create: true })
  : SqliteStore.open(location, { create: true });
const chain = new Chain();

function* drafts(events, padding, data) {
  const text = 'x'.repeat(padding);
  for (let item = 0; item < events; item += 1) {
    if (mode === 'die' && item === events - 1) process.kill(process.pid, 'SIGKILL');
    if (mode === 'stall' && item === events - 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    yield { type: 'noted', version: 1, cause: { command: mode }, data: { ...data, item, text } };
  }
}

async function catchUp() {
  for await (const event of store.read(chain.logHead.position)) chain.add(event);
}

async function write(...shape) {
  for (let tries = 1; ; tries += 1) {
    const reservation = tries > 2 ? await store.reserve(0) : store;
    await catchUp();
    try {
      return await reservation.append(chain.logHead.position, seal(chain.logHead, actor, Date.now(), drafts(...shape)));
    } catch (error) {
      if (!(error instanceof WriteConflict)) throw error;
    }
  }
}

/** Writes and reads events of 500 kB. It does not use `seal`, which would take longer than the store under test. */
async function bulk(events) {
  const retained = [];
  function measure(position) {
    if (position % 100 !== 1 && position !== events) return;
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    retained.push(heapUsed + arrayBuffers);
  }
  function* made() {
    for (let position = 1; position <= events; position += 1) {
      measure(position);
      const bytes = Buffer.alloc(500_000, `${position},`);
      yield { position, bytes, hash: leafHash(bytes), type: 'noted', end: position === events };
    }
  }
  await store.append(0, made());
  let intact = 0;
  for await (const { position, bytes, hash } of store.read(0)) {
    measure(position);
    if (leafHash(bytes) === hash) intact += 1;
  }
  return { intact, growth: Math.max(...retained) - retained[0] };
}

let report;
if (mode === 'bulk') report = await bulk(Number(count));
else if (mode === 'race') for (let round = 0; round < Number(count); round += 1) await write(3, 0, { round });
else await write(Number(count), 500_000);
await store.close();
process.send({ ...report }, () => process.disconnect());
