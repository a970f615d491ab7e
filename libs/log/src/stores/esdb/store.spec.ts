import { randomBytes } from 'node:crypto';
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { FakeEsdb } from '../../testing/esdb.js';
import { serverContract } from '../../testing/server-contract.js';
import { storeContract } from '../../testing/store-contract.js';

describe('EventStoreDB, on the stand-in server', () => {
  let server: FakeEsdb;
  beforeAll(async () => void (server = await FakeEsdb.start()));
  afterEach(() => expect(server.misuse).toEqual([]));
  afterAll(() => server.stop());

  storeContract(() => server.freshUrl());
  serverContract(() => server.freshUrl());
});

const real = process.env.INDEX_LEDGER_TEST_ESDB ?? '';

describe.runIf(real)('EventStoreDB, on the server that INDEX_LEDGER_TEST_ESDB names', () => {
  const fresh = () => `${real}${real.includes('?') ? '&' : '?'}ledger=test_${randomBytes(8).toString('hex')}`;

  storeContract(fresh);
  serverContract(fresh);
});
