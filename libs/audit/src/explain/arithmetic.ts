import { counted, divideHalfUp, fixedText, ONE, rescale, scaledText, shown, toFixed, type DecimalText } from '#basics';
import {
  eachWeight,
  levelNamesOf,
  TERM_DECIMALS,
  type BasketResult,
  type DayResult,
  type Levels,
  type RateResult,
  type SleeveResult,
} from '#engine';
import type { Accrual, AppliedCap, ExplainedConstituent, ExplainedSleeve, Formula } from './explanation.js';

const termText = (term: bigint): DecimalText => scaledText(term, TERM_DECIMALS);

/**
 * Formats a constituent's weight, return or contribution. These are only displayed, and the level is not calculated
 * from them, so 18 decimals are enough.
 */
const shareText = (term: bigint): DecimalText => fixedText(rescale(term, TERM_DECIMALS, 18));

export function formulasOf({ book, state, returns, override }: DayResult, before: Levels): Formula[] {
  return levelNamesOf(book).map((name) => {
    const [previous, earned, carried] = [before[name] ?? before.level, returns[name] ?? '0', state.levels[name] ?? '0'];
    const overridden = override?.levels[name] !== undefined;
    const growth = `${previous} × (1 ${earned.startsWith('-') ? `− ${earned.slice(1)}` : `+ ${earned}`})`;
    const rounding = book.carry === 'rounded' ? `, rounded to ${book.decimals} decimals` : '';
    const text = overridden
      ? `${name} = ${carried}, set by the committee in place of ${growth}`
      : `${name} = ${growth} = ${carried}${rounding}`;
    return { name, previous, return: earned, carried, shown: shown(carried, book.decimals), overridden, text };
  });
}

function accrualOf({ appliedRate, extra, method, rate, from, days, state }: RateResult): Accrual {
  const spread = appliedRate.value - toFixed(appliedRate.fixing.value);
  return {
    series: appliedRate.fixing.series,
    fixing_date: appliedRate.fixing.date,
    fixing: appliedRate.fixing.value,
    spread: spread === 0n ? undefined : fixedText(spread),
    extra: extra &&
      method.extra && {
        series: method.extra.series,
        before: extra.before.fixing.value,
        now: extra.now.fixing.value,
        // Cut towards zero, so that a rise just short of the threshold is never shown as reaching it.
        rise_percent: scaledText(((extra.now.value - extra.before.value) * 10n ** 8n) / extra.before.value, 6),
        needed_percent: method.extra.rise,
        rate: method.extra.rate,
        earned: extra.earned,
      },
    rate: fixedText(rate),
    from,
    to: state.through ?? from,
    days,
    basis: method.basis,
  };
}

function describeAccrual(
  { series, fixing_date, fixing, spread, extra, rate, from, to, days, basis }: Accrual,
  earned: string,
): string {
  return [
    `return = ${rate} / 100 × ${days} / ${basis} = ${earned}, for ${counted(days, 'day')} from ${from} to ${to}.`,
    `${series} was ${fixing} on ${fixing_date}${spread ? `, and a spread of ${spread} is added` : ''}.`,
    ...(extra
      ? [
          `${extra.series} went from ${extra.before} to ${extra.now}, by ${extra.rise_percent}% against the ` +
            `${extra.needed_percent}% needed, so the extra ${extra.rate} is ${extra.earned ? 'added' : 'not added'}.`,
        ]
      : []),
  ].join('\n');
}

export function sleeveOf(part: SleeveResult): ExplainedSleeve {
  const { name, weight } = part.sleeve;
  const common = { name, kind: part.kind, weight, return: termText(part.returns.level) };
  if (part.kind === 'rate') {
    const accrual = accrualOf(part);
    return { ...common, accrual, text: describeAccrual(accrual, common.return) };
  }
  const [members, settlement] = [part.memberRows.length, part.state.through];
  const text =
    `return = Σ weight × (price + cash − price before) / price before = ${common.return}, ` +
    `over ${counted(members, 'member')} priced for settlement on ${settlement}.`;
  return { ...common, members, settlement, text };
}

export function constituentsIn(part: SleeveResult): ExplainedConstituent[] {
  const rows: ExplainedConstituent[] = [];
  eachWeight(part, TERM_DECIMALS, (id, weight, holding) => {
    const outcome =
      part.kind === 'basket' && holding
        ? {
            memberPrice: part.after.memberPrice(holding.row),
            cash: part.cash.get(holding.row) ?? 0n,
            coupons: part.coupons.get(holding.row),
            redeemed: part.redeemed.has(holding.row),
          }
        : undefined;
    const earned =
      holding && outcome
        ? divideHalfUp(
            (outcome.memberPrice.price + outcome.cash - holding.before.price) * ONE * ONE,
            holding.before.price,
          )
        : part.returns.level;
    rows.push({
      id,
      sleeve: part.sleeve.name,
      weight: shareText(weight),
      return: shareText(earned),
      contribution: shareText(divideHalfUp(weight * earned, ONE * ONE)),
      ...(holding &&
        outcome && {
          name: holding.security.name,
          issuer: holding.security.issuer,
          face: fixedText(holding.face),
          price_before: fixedText(holding.before.price),
          price: fixedText(outcome.memberPrice.price),
          cash: fixedText(outcome.cash),
          ...(outcome.cash !== 0n && {
            cash_from: outcome.coupons?.stated ? 'price-row' : 'terms',
            coupon_date: outcome.coupons?.paid.at(-1)?.date,
          }),
          redeemed: outcome.redeemed,
          capped: holding.group.capped,
          grace_until: holding.graceUntil,
        }),
    });
  });
  return rows;
}

export function capsOf({ issuers, groups }: BasketResult, sleeve: string): AppliedCap[] {
  const total = groups.reduce((sum, { value }) => sum + value, 0n);
  return issuers
    .filter(({ group }) => group.capped)
    .map(({ issuer, value, group }) => ({
      issuer,
      sleeve,
      uncapped: fixedText(divideHalfUp(value * ONE, total)),
      cap: fixedText(group.share),
    }));
}
