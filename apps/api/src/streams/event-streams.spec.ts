import { describe, expect, it, onTestFinished } from 'vitest';
import { file } from '../../../../libs/operations/src/testing/desk.js';
import { Shell } from '../../../../test/support/cli.js';
import type { Subscriber } from '../testing/client.js';
import { eventually, fixings, Office, rateBook } from '../testing/office.js';

const told = ({ heard }: Subscriber) =>
  heard.map(({ event, data }) => `${event} ${data.index ?? data.id} ${data.date ?? ''}`.trim());

describe('the stream', () => {
  it('carries what another process publishes, and resumes on another node without a gap or a repeat', async () => {
    const office = await Office.withIndices();
    const { desk } = office;
    const shell = new Shell();
    onTestFinished(() => shell.dispose());
    const first = await office.serve();
    const [live, silent] = [
      await first.as('reader').listen('/v1/stream'),
      await first.as('reader').listen('/v1/stream'),
    ];
    await eventually(() => expect(silent.lastId).not.toBe(''));
    await silent.leave();

    await desk.import('fixings', fixings('RATE', [11, 12]));
    await shell.ok(['close', 'alpha', '--through', '2024-03-11', '--ledger', desk.location]);
    await eventually(() => expect(told(live)).toEqual(['publication alpha 2024-03-11']));
    // 1000 × 1.0001⁴ × 1.0003, for the three days to Monday.
    expect(live.heard[0]).toMatchObject({ id: await desk.position(), data: { level: '1000.7002', restated: false } });
    await first.close();
    await live.ended;

    await desk.close('2024-03-12', { indices: ['alpha'] });
    await desk.decide({ correct: file('fixings', fixings('RATE', [12], '3.7')) });
    const reader = (await office.serve()).as('reader');
    const missed = ['publication alpha 2024-03-12', 'publication alpha 2024-03-12', 'notice N-1'];
    const resumed = await reader.listen('/v1/stream?after=0', { 'last-event-id': live.lastId });
    const resumedEarlier = await reader.listen('/v1/stream', { 'last-event-id': silent.lastId });
    const filtered = await reader.listen(`/v1/stream?index=omega&after=${silent.lastId}`);
    await desk.close('2024-03-11', { indices: ['omega'] });
    await eventually(() => {
      expect(told(resumed)).toEqual([...missed, 'publication omega 2024-03-11']);
      expect(told(resumedEarlier)).toEqual([...told(live), ...told(resumed)]);
      expect(told(filtered)).toEqual(['publication omega 2024-03-11']);
    });
    expect(resumed.heard[1]?.data).toMatchObject({ restated: true, decision: 'D-1' });
    expect((await reader.send('/v1/stream', { headers: { 'last-event-id': '99999' } })).status).toBe(409);
    expect((await reader.send('/v1/stream', { headers: { 'last-event-id': 'last' } })).status).toBe(400);
  });

  it('sends a backlog of many batches whole and in order', async () => {
    const office = await Office.open();
    await office.desk.define(rateBook('alpha', 'RATE', {}, { missing: 'carry' }));
    await office.desk.import('fixings', fixings('RATE', [4]));
    const stream = await (await office.serve()).as('reader').listen('/v1/stream');
    const { position, events_written } = await office.desk.close('2025-12-30');
    expect(events_written).toBeGreaterThan(400);
    const positions = Array.from({ length: events_written }, (_, at) => position - events_written + 1 + at);
    await eventually(() => expect(stream.heard.map(({ id }) => id)).toEqual(positions));
  });
});
