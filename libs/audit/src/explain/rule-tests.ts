import { absolute, addDays, daysBetween, fixedText, LAST_DATE, listed, ONE, toFixed, type Fixed } from '#basics';
import type { BasketResult, Screen, Security } from '#engine';
import type { RuleTest } from './explanation.js';
import type { DayInputs } from './inputs.js';

function termsTests(day: DayInputs, screen: Screen, security: Security): RuleTest[] {
  const { issueDate, currency, kind, sector, features, maturityDate } = security;
  const { filters, firstMaturity, lastMaturity } = screen;
  const inputs = day.terms(security);
  const among = (test: 'currency' | 'kind' | 'sector', found: string, allowed: readonly string[]): RuleTest => ({
    test,
    passed: allowed.includes(found),
    found,
    allowed,
    text: `Its ${test} is ${found}; the basket takes ${listed(allowed, 20)}.`,
    inputs,
  });
  const excluded = filters.exclude_features ?? [];
  const most = lastMaturity === LAST_DATE ? undefined : lastMaturity;
  return [
    {
      test: 'issued',
      passed: issueDate < day.date,
      found: issueDate,
      most: addDays(day.date, -1),
      text: `Its issue date is ${issueDate}, which must be before ${day.date}.`,
      inputs,
    },
    among('currency', currency, [day.result.book.currency]),
    among('kind', kind, filters.kinds),
    among('sector', sector, [...new Set(filters.credit.flatMap(({ sectors = [sector] }) => sectors))]),
    {
      test: 'features',
      passed: !features.some((feature) => excluded.includes(feature)),
      found: features.join('|') || undefined,
      excluded,
      text: `Its features are ${listed(features) || 'none'}; the basket excludes ${listed(excluded, 20) || 'none'}.`,
      inputs,
    },
    {
      test: 'maturity',
      passed: firstMaturity <= maturityDate && maturityDate <= lastMaturity,
      found: maturityDate,
      least: firstMaturity,
      most,
      text: `It matures on ${maturityDate}; the basket takes ${firstMaturity} ${most ? `to ${most}` : 'or later'}.`,
      inputs,
    },
  ];
}

function amountTest(day: DayInputs, { leastAmount, exchangeRate, filters }: Screen, security: Security): RuleTest {
  const amount = day.index.facts.amount(security, day.previous);
  const [found, least] = [fixedText(amount), filters.min_amount === undefined ? undefined : fixedText(leastAmount)];
  const converted = exchangeRate
    ? `, which is ${filters.min_amount} at ${exchangeRate.series} ${exchangeRate.value}`
    : '';
  const recorded = day.amount(security);
  return {
    test: 'amount',
    passed: amount >= leastAmount,
    found,
    least,
    text: `${found} was outstanding on ${day.previous}; the basket needs ${least ? `at least ${least}${converted}` : 'more than 0'}.`,
    inputs: [
      ...(recorded.length > 0 ? recorded : day.terms(security)),
      ...(exchangeRate ? [day.fixing(exchangeRate)] : []),
    ],
  };
}

function creditTests(
  day: DayInputs,
  { membership: { credit }, method }: BasketResult,
  screen: Screen,
  security: Security,
): RuleTest[] {
  const event = credit.event(security);
  const cause = event && ('grade' in event.cause ? `Its rating became ${event.cause.grade}` : 'It defaulted');
  const when =
    event?.when === 'past'
      ? 'on an earlier day'
      : `on this day, and members leave ${method.default.leaves.replace('-', ' its ')}`;
  const inDefault: RuleTest = {
    test: 'default',
    passed: !credit.bars(security),
    found: event?.cause.time,
    text: event
      ? `${cause} at ${event.cause.time}. With the cut-off at ${method.default.cut_off}, that counts ${when}.`
      : 'It is not in default.',
    inputs: [...day.credit(security, event?.cause), ...day.reinstatement(security)],
  };
  const group = screen.groupOf(security);
  if (group?.min_rating === undefined) return [inDefault];
  const rating = credit.rating(security, group);
  const rated = rating
    ? `Its ${group.scale}-term rating is ${rating.grade}, dated ${rating.date}`
    : `It has no ${group.scale}-term rating`;
  return [
    inDefault,
    {
      test: 'rating',
      passed: credit.meets(security, group),
      found: rating?.grade,
      least: group.min_rating,
      text: `${rated}; the floor is ${group.min_rating}.`,
      inputs: day.credit(security, rating),
    },
  ];
}

function priceTest(
  day: DayInputs,
  { membership: { opening }, memberRows, before }: BasketResult,
  security: Security,
): RuleTest {
  const row = memberRows.ids.indexOf(security.id);
  const quote = (row < 0 ? undefined : before.memberPrice(row).quote) ?? opening.quote(security.id);
  const passed = quote !== undefined || !opening.neverPriced(security);
  const found = quote && fixedText(quote.price);
  const lacking = passed
    ? `It has been priced, though not on ${opening.date}.`
    : `It had never been priced by ${opening.date}.`;
  return {
    test: 'price',
    passed,
    found,
    text: quote ? `Its price on ${quote.date} was ${found}.` : lacking,
    inputs: day.price(security.id, quote),
  };
}

/**
 * Tests whether the security won one of the basket's limited places (seats). This applies only on a day when the basket
 * chooses its members, and only to a security that passed every other test.
 */
function seatTests(
  day: DayInputs,
  { method: { selection }, membership, memberRows }: BasketResult,
  security: Security,
): RuleTest[] {
  if (selection === undefined || membership.screens.length === 0) return [];
  const target = toFixed(selection.target_duration) * 365n;
  const distance = ({ maturityDate }: Security): Fixed =>
    absolute(BigInt(daysBetween(day.date, maturityDate)) * ONE - target);
  const members = memberRows.holdings.map((holding) => holding.security);
  const passed = members.some(({ id }) => id === security.id);
  const found = fixedText(distance(security));
  const own = `It matures ${found} days from the target of ${selection.target_duration} years`;
  const sibling = members.find(({ issuer }) => issuer === security.issuer);
  const rival = sibling ?? members.toSorted((a, b) => Number(distance(b) - distance(a)))[0];
  if (passed || rival === undefined) return [{ test: 'seat', passed, found, text: `${own}.`, inputs: [] }];
  const most = fixedText(distance(rival));
  const seat = sibling ? "its issuer's one seat" : `the furthest of the ${selection.seats} seats`;
  const order = 'Earlier steps choose first; ties go to the larger amount, then by id.';
  return [
    {
      test: 'seat',
      passed,
      found,
      most,
      rival: rival.id,
      text: `${own}. ${rival.id}, at ${most} days, has ${seat}. ${order}`,
      inputs: day.terms(rival),
    },
  ];
}

/** Tests one security against each of a basket's rules, giving the value found and the value required. */
export function ruleTests(day: DayInputs, basket: BasketResult, screen: Screen, security: Security): RuleTest[] {
  const tests = [
    ...termsTests(day, screen, security),
    amountTest(day, screen, security),
    ...creditTests(day, basket, screen, security),
    priceTest(day, basket, security),
  ];
  return tests.every(({ passed }) => passed) ? [...tests, ...seatTests(day, basket, security)] : tests;
}
