import { fixedText, message, shown, worded, type IsoDate } from '#basics';
import { RULES } from '#engine';
import { isOfType, type View } from '#ledger';
import {
  describeFallback,
  describeHold,
  describeRemark,
  IndexRecord,
  levelPublished,
  levelsTopic,
  publishedStateBefore,
  recalculate,
} from '#indices';
import { citationOf } from '../citation.js';
import { capsOf, constituentsIn, formulasOf, sleeveOf } from './arithmetic.js';
import { decisionsAffecting } from './decisions.js';
import type { Explanation } from './explanation.js';
import { DayInputs } from './inputs.js';
import { verdictOn } from './verdict.js';

export interface ExplainQuery {
  readonly index: string;
  readonly date: IsoDate;
  /** The id of a security. If it is given, the explanation also says why that security was in or out of the index. */
  readonly id?: string;
}

function publicationsOf({ view, id }: IndexRecord, date: IsoDate, decimals: number): Explanation['superseded'] {
  return view.entries(levelsTopic(id), date, date).map(({ position }) => {
    const event = view.history.event(position);
    const level = isOfType(event, levelPublished) ? shown(event.data.levels.level, decimals) : undefined;
    return { ...citationOf(view, event), level };
  });
}

/** How a day's official level came about, worked out again from what was known when it was published. */
export function explain(view: View, { index: id, date, id: security }: ExplainQuery): Explanation {
  const index = new IndexRecord(view, id);
  const published = index.publicationOn(date);
  const { inputsAt, calculation, weightsDigest, previous, accepted } = published.data;
  const result = recalculate(index, published);
  const { book } = result;
  const then = index.at(inputsAt);
  const before = publishedStateBefore(index, published).state;
  const day = new DayInputs(then, result, before.date);
  const inputs = day.all({ position: previous, level: before.levels.level });
  const publications = publicationsOf(index, date, book.decimals);
  const baskets = result.sleeves.filter((part) => part.kind === 'basket');
  const reason = accepted?.reason ?? '';
  return {
    index: id,
    name: book.name,
    name_ko: book.name_ko,
    date,
    previous_date: before.date,
    level: shown(result.state.levels.level, book.decimals),
    publication: { ...citationOf(view, published), inputs_at: inputsAt, calculation, weights_digest: weightsDigest },
    superseded: publications.slice(0, -1),
    formulas: formulasOf(result, before.levels),
    averages: result.averages,
    sleeves: result.sleeves.map(sleeveOf),
    constituents: result.sleeves.flatMap(constituentsIn),
    caps: baskets.flatMap((part) => capsOf(part, part.sleeve.name)),
    changes: baskets.flatMap(({ sleeve, membership }) =>
      membership.changes.map((change) => ({
        ...change,
        sleeve: sleeve.name,
        face: fixedText(change.face),
        text: RULES[change.rule],
      })),
    ),
    fallbacks: result.fallbacks.map((used) => {
      const { usedSeries: used_series, usedDate: used_date, ...rest } = used;
      return {
        ...rest,
        used_series,
        used_date,
        ...worded({ text: message('explain.fallback', { fallback: describeFallback(used), date: used.date }) }),
      };
    }),
    holds: result.holds.map((hold) => ({
      ...hold,
      reason,
      ...worded({
        text: message('explain.accepted-hold', { hold: describeHold(hold), isMove: hold.kind === 'move', reason }),
      }),
    })),
    remarks: result.remarks.map((remark) => ({
      ...remark,
      ...worded({ text: message('explain.remark', { remark: describeRemark(remark) }) }),
    })),
    decisions: decisionsAffecting(view, { then, before, result }, publications, inputs),
    inputs,
    security: security === undefined ? undefined : verdictOn(view, day, security),
  };
}
