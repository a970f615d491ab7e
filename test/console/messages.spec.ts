import { expect, it, onTestFinished, vi } from 'vitest';
import { LedgerError } from '#basics';
import * as lib from '../../libs/operations/src/testing/rooms.js';
import { fixings, rateBook } from '../../apps/api/src/testing/office.js';
import { TERMS } from '../../libs/governance/src/decisions/testing/scenes.js';
import { Desk, file } from '../../libs/operations/src/testing/desk.js';
import { tellStory } from '../release/fixture-story.js';

async function inKorean() {
  vi.stubGlobal('navigator', { language: 'ko' });
  onTestFinished(() => void vi.unstubAllGlobals());
  return import('../../apps/web/src/words/messages.js');
}

async function refusalOf(work: Promise<unknown>) {
  const error = await work.catch((thrown: unknown) => thrown);
  if (!(error instanceof LedgerError)) throw new Error('It was not refused', { cause: error });
  return [error.message, ...error.problems.map(({ message }) => message)];
}

const bills = (id: string, method: object) => ({
  ...rateBook(id, ''),
  method: { kind: 'basket', schedule: 'daily', eligible: { kinds: ['bill'], credit: [{}] }, ...method },
});

/** The titles of the decisions that the fixture's story lacks, and what a day's work is told. */
async function everydayMessages() {
  const desk = await Desk.open();
  await desk.import('holidays', 'date\n2024-03-05', { calendar: 'ABROAD' });
  await desk.import('securities', `${TERMS}\nB,state,bill,treasury,KRW,2024-01-02,2024-12-02,0,0,1000000`);
  await desk.import('prices', 'date,id,dirty_price\n2024-03-04,B,9800');
  await desk.import('fixings', `${fixings('JUMPY', [4, 5])}2024-03-06,JUMPY,9`);
  await desk.define(rateBook('lacking', 'NONE', {}, { substitutes: [{ series: 'JUMPY' }] }));
  await desk.define(rateBook('carrying', 'NONE', {}, { missing: 'carry' }));
  await desk.define(rateBook('held', 'JUMPY', {}, { tolerance: '1' }));
  await desk.define(bills('abroad', { sources: ['KAP', 'KIS'], price_calendar: 'ABROAD' }));
  const { indices } = await desk.close('2024-03-06');
  await desk.decide({ kind: 'suspend-rate', series: 'NONE', from: '2024-04-01' });
  await desk.propose({ kind: 'resume-rate', series: 'NONE', last_day: '2024-04-05' });
  await desk.propose({ void: file('fixings', 'date,series,value\n2024-03-06,JUMPY,9') });
  const { id } = await desk.propose({ correct: file('fixings', fixings('JUMPY', [5], '3.7')) });
  await desk.approve(id);
  const { entries } = await desk.ledger.read((view, history) => lib.auditTrail(view, history, { exceptions: true }));
  const refused = [
    () => desk.import('fixings', 'date,series,value\n2024-02-30,A,1\n2024-03-04,A,1\n2024-03-05,A,x1'),
    () => desk.close('2030-01-02'),
    ...['99999', '2001-01-01', '2030-01-02'].map((knownAt) => () => desk.levels('held', {}, knownAt)),
  ];
  const messages = [
    ...indices.flatMap(({ stop, notes }) => [...(stop?.reasons ?? []), ...notes]),
    ...entries.flatMap(({ changes }) => changes.map(({ text }) => text)),
    ...(await titlesOn(desk)),
  ];
  for (const work of refused) messages.push(...(await refusalOf(work())));
  return messages;
}

const titlesOn = (desk: Desk) => desk.ledger.read((view) => lib.listDecisions(view).map(({ title }) => title));

it('has Korean for what the ledger says today, and for nothing that it has stopped saying', async () => {
  const { MESSAGES, said } = await inKorean();
  const messages = [...(await titlesOn(await tellStory())), ...(await everydayMessages())];
  expect(messages.filter((message) => said(message) === message)).toEqual([]);
  expect(MESSAGES.map(([pattern]) => pattern).filter((pattern) => !messages.some((m) => pattern.test(m)))).toEqual([]);
  expect(messages.map(said)).toEqual(
    expect.arrayContaining([
      '지수위원회 위원 변경: chair, deputy, secretary',
      '2024-03-05 및 그 이전의 NONE 고시값이 없습니다. 파일을 등록하세요.',
      '2024-03-06의 KAP, KIS 채권단가가 없습니다: B. 파일을 등록하거나 위원회가 가격을 정해야 합니다.',
    ]),
  );
});
