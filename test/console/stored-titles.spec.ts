import { expect, it, onTestFinished, vi } from 'vitest';
import * as lib from '../../libs/operations/src/testing/rooms.js';
import { fixings, rateBook } from '../../apps/api/src/testing/office.js';
import { Desk, file } from '../../libs/operations/src/testing/desk.js';
import { tellStory } from '../release/fixture-story.js';
import { scratchFolder } from '../release/processes.js';

const scratch = scratchFolder();

async function inKorean() {
  vi.stubGlobal('navigator', { language: 'ko' });
  onTestFinished(() => void vi.unstubAllGlobals());
  return import('../../apps/web/src/words/stored-titles.js');
}

const titlesOn = (desk: Desk) => desk.ledger.read((view) => lib.listDecisions(view).map(({ title }) => title));

/** The titles of the decisions that the fixture's story lacks. */
async function otherTitles() {
  const desk = await Desk.open();
  await desk.import('fixings', `${fixings('JUMPY', [4, 5])}2024-03-06,JUMPY,9`);
  await desk.define(rateBook('lacking', 'NONE', {}, { substitutes: [{ series: 'JUMPY' }] }));
  await desk.decide({ kind: 'suspend-rate', series: 'NONE', from: '2024-04-01' });
  await desk.propose({ kind: 'resume-rate', series: 'NONE', last_day: '2024-04-05' });
  await desk.propose({ void: file('fixings', 'date,series,value\n2024-03-06,JUMPY,9') });
  await desk.propose({ correct: file('fixings', fixings('JUMPY', [5], '3.7')) });
  return titlesOn(desk);
}

it("has Korean for every decision's title, and no pattern that fits none", async () => {
  const { STORED_TITLES, decisionTitle } = await inKorean();
  const titles = [...(await titlesOn(await tellStory(scratch))), ...(await otherTitles())];
  expect(titles.filter((title) => decisionTitle(title) === title)).toEqual([]);
  expect(STORED_TITLES.filter(([pattern]) => !titles.some((title) => pattern.test(title)))).toEqual([]);
  expect(titles.map(decisionTitle)).toContain('지수위원회 위원 변경: chair, deputy, secretary');
});
