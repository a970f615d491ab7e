import { LedgerError, message } from '#basics';
import { isScreened, ONLY_SLEEVE, RULES, type BasketResult, type Holding } from '#engine';
import type { View } from '#ledger';
import { securities } from '#market';
import type { RuleTest, SecurityVerdict, SleeveVerdict } from './explanation.js';
import type { DayInputs } from './inputs.js';
import { ruleTests } from './rule-tests.js';

const REASONS: Readonly<Record<SleeveVerdict['rule'], string>> = {
  ...RULES,
  grace: 'it is below its rating floor, and stays until the end of the month of its downgrade',
  'default-day': "it is in default, and stays for its default day's return",
  'between-choices': 'it was chosen earlier, and stays until the next scheduled choice',
  'rate-series': 'it is the rate that accrues',
};

function whyIn(
  day: DayInputs,
  { membership, method }: BasketResult,
  { security, graceUntil }: Holding,
  tests: readonly RuleTest[],
): SleeveVerdict['rule'] {
  const entry = membership.changes.find(({ id, change }) => id === security.id && change === 'entry');
  if (membership.recalled.has(security.id)) return 'not-repaid';
  if (entry) return entry.rule;
  if (!isScreened(method)) return 'listed';
  if (day.ruling(security.id)?.value === 'in') return 'forced-in';
  if (graceUntil !== undefined) return 'grace';
  if (membership.credit.event(security)) return 'default-day';
  if (membership.screens.length > 0) return method.selection ? 'selected' : 'eligible';
  return method.selection || tests.some(({ passed }) => !passed) ? 'between-choices' : 'eligible';
}

function basketVerdict(day: DayInputs, basket: BasketResult, sleeve: string, id: string): SleeveVerdict {
  const { membership, memberRows } = basket;
  const security = day.index.facts.security(id, day.date);
  const screens = day.screens(basket);
  // Use the first set of filters that accepts the security. If none does, use the last fallback's, which is the widest.
  const screen = (security && screens.find((step) => !step.failedRule(security))) ?? screens.at(-1);
  const tests = security && screen ? ruleTests(day, basket, screen, security) : [];
  const holding = memberRows.holdings.find((held) => held.id === id);
  const rule = holding ? whyIn(day, basket, holding, tests) : membership.whyOut(id);
  const change = membership.changes.find((each) => each.id === id)?.change;
  const state = holding ? (change === 'entry' ? 'entered' : 'was in') : change ? 'left' : 'was out of';
  const place = sleeve === ONLY_SLEEVE ? day.index.id : `the ${sleeve} basket`;
  return {
    sleeve,
    member: holding !== undefined,
    rule,
    change,
    grace_until: holding?.graceUntil,
    fallback: screen && screens.indexOf(screen),
    ruling: day.ruling(id),
    tests,
    text: `${id} ${state} ${place} on ${day.date}: ${REASONS[rule]}${holding?.graceUntil ? ` (${holding.graceUntil})` : ''}.`,
  };
}

/**
 * Why a security was in or out of each basket. `now` is used to distinguish a security that was recorded after that day
 * from a mistyped id.
 */
export function verdictOn(now: View, day: DayInputs, id: string): SecurityVerdict {
  const sleeves = day.result.sleeves.flatMap((part): SleeveVerdict[] => {
    const sleeve = part.sleeve.name;
    if (part.kind === 'basket') return [basketVerdict(day, part, sleeve, id)];
    const text = `${id} was in ${day.index.id} on ${day.date}: ${REASONS['rate-series']}.`;
    return part.method.series === id ? [{ sleeve, member: true, rule: 'rate-series', tests: [], text }] : [];
  });
  const series = sleeves.filter(({ rule }) => rule === 'rate-series');
  const known = day.index.facts.security(id, day.date) ?? securities.of(now, id).at(-1)?.row;
  if (!known && series.length === 0 && !sleeves.some(({ change }) => change)) {
    throw new LedgerError('not-found', message('explain.unknown-security', { id }));
  }
  const verdicts = series.length > 0 ? series : sleeves;
  return {
    id,
    name: known?.name,
    issuer: known?.issuer,
    member: verdicts.some(({ member }) => member),
    sleeves: verdicts,
    text: verdicts.map(({ text }) => text).join('\n') || `${id} was out of ${day.index.id}, which holds no securities.`,
  };
}
