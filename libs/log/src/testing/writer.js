// A writer in a process of its own, on the built library: writer.js LOCATION ACTOR race|die|bulk COUNT
import { once } from 'node:events';
import { Chain, connectStore, isStoreUrl, seal, SqliteStore, WriteConflict } from '#log';

const [location, actor, mode, count] = process.argv.slice(2);

process.send('ready');
await once(process, 'message');
const store = isStoreUrl(location)
  ? await connectStore(location, { create: true })
  : SqliteStore.open(location, { create: true });
const chain = new Chain();

function* drafts(events, padding, data) {
  for (let item = 0; item < events; item += 1) {
    if (mode === 'die' && item === events - 1) process.kill(process.pid, 'SIGKILL');
    const text = String(item).padEnd(padding, 'x');
    yield { type: 'noted', version: 1, cause: { command: mode }, data: { ...data, item, text } };
  }
}

async function catchUp() {
  for await (const event of store.read(chain.tip.position)) chain.add(event);
}

async function write(...shape) {
  for (;;) {
    await catchUp();
    try {
      return await store.append(chain.tip.position, seal(chain.tip, actor, Date.now(), drafts(...shape)));
    } catch (error) {
      if (!(error instanceof WriteConflict)) throw error;
    }
  }
}

/** What is still referred to, in bytes. */
function retained() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

let growth = 0;
if (mode === 'race') {
  for (let round = 0; round < Number(count); round += 1) await write(3, 0, { round });
} else {
  const before = retained();
  const watch = globalThis.setInterval(() => (growth = Math.max(growth, retained() - before)), 400);
  await write(Number(count), 500_000);
  await catchUp();
  globalThis.clearInterval(watch);
}
await store.close();
process.send({ position: chain.finish().position, growth }, () => process.disconnect());
