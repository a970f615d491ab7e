import { seoulTime } from '#basics';
import { instantOf, MINUTE } from '#engine';
import { warmUpTick, sendTick } from '#intraday';
import { SERVICE_ACTOR } from '#governance';
import { job } from '../workers/job.js';

export const tickJob = job('scheduled-tick', async (time: string, { ledger }) => {
  const { outcome, tick } = await sendTick(ledger, SERVICE_ACTOR, time);
  // In the minute before the open this loads the day's market, so the first tick is on time. Otherwise it does nothing.
  if (outcome === 'nothing-due') await warmUpTick(ledger, seoulTime(instantOf(time) + MINUTE));
  return { outcome, gaps: tick?.gaps ?? [] };
});
