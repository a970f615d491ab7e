import { z } from 'zod';
import type { CitedInput, ExplainedConstituent, ExplainedSleeve, Explanation, SecurityVerdict } from '#audit';
import { AVERAGE_NAMES, LEVEL_NAMES } from '#engine';
import { citedDecisionShape } from './decisions.js';
import { memberChange, ruleNames, ruleSchema } from './rule-books.js';
import { citationShape, count, date, figure, hash, list, position, text, texts, yesNo } from './values.js';

function inputSchema(): z.ZodType<CitedInput> {
  return z.object({
    kind: z.enum([
      ...(['rule-book', 'previous-level', 'holiday', 'fixing', 'suspension', 'price'] as const),
      ...(['terms', 'amount', 'constituent', 'rating', 'default', 'ruling', 'override'] as const),
    ]),
    id: text.describe('The index, calendar, series, security or issuer'),
    date: text.optional(),
    value: text.optional(),
    row: count.optional().describe('Within the event, from 1'),
    ...citationShape(),
  });
}

function sleeveSchema(): z.ZodType<ExplainedSleeve> {
  const extra = z.object({
    series: text,
    before: figure,
    now: figure,
    rise_percent: figure,
    needed_percent: figure,
    rate: figure,
    earned: yesNo,
  });
  const accrual = z.object({
    series: text,
    fixing_date: date,
    fixing: figure,
    spread: figure.optional(),
    extra: extra.optional(),
    rate: figure,
    from: date,
    to: date,
    days: count,
    basis: count,
  });
  return z.object({
    name: text,
    kind: z.enum(['rate', 'basket']),
    weight: figure,
    return: figure,
    accrual: accrual.optional().describe('return = rate / 100 × days / basis'),
    members: count.optional(),
    settlement: date.optional(),
    text,
  });
}

function constituentSchema(): z.ZodType<ExplainedConstituent> {
  return z.object({
    id: text,
    sleeve: text,
    weight: figure,
    return: figure,
    contribution: figure.describe('weight × return'),
    name: text.optional(),
    issuer: text.optional(),
    face: figure.optional(),
    price_before: figure.optional(),
    price: figure.optional(),
    cash: figure.optional(),
    cash_from: z.enum(['terms', 'price-row']).optional(),
    coupon_date: date.optional().describe('The scheduled date of the coupon that `cash` stands for'),
    redeemed: yesNo.optional(),
    capped: yesNo.optional(),
    grace_until: date.optional(),
  });
}

function verdictSchema(): z.ZodType<SecurityVerdict> {
  const test = z.object({
    test: z.enum([
      ...(['issued', 'currency', 'kind', 'sector', 'features', 'maturity'] as const),
      ...(['amount', 'default', 'rating', 'price', 'seat'] as const),
    ]),
    passed: yesNo,
    found: text.optional(),
    least: text.optional(),
    most: text.optional(),
    allowed: texts.optional(),
    excluded: texts.optional(),
    rival: text.optional(),
    text,
    inputs: list(inputSchema()),
  });
  const sleeve = z.object({
    sleeve: text,
    member: yesNo,
    rule: z.enum([...ruleNames(), 'grace', 'default-day', 'between-choices', 'rate-series']),
    change: memberChange.optional(),
    grace_until: date.optional(),
    fallback: count.optional(),
    ruling: inputSchema().optional(),
    tests: list(test),
    text,
  });
  return z.object({
    id: text,
    name: text.optional(),
    issuer: text.optional(),
    member: yesNo,
    sleeves: list(sleeve),
    text,
  });
}

export function explanationSchema(): z.ZodType<Explanation> {
  const formula = z.object({
    name: z.enum(LEVEL_NAMES),
    previous: figure,
    return: figure,
    carried: figure.describe('previous × (1 + return), unless it is overridden'),
    shown: figure,
    overridden: yesNo,
    text,
  });
  const fallback = z.object({
    kind: z.enum(['carried-fixing', 'substitute-rate', 'carried-price', 'empty-seats']),
    id: text,
    date,
    used_series: text.optional(),
    used_date: date.optional(),
    count: count.optional(),
    text,
  });
  const bearing = z.enum(['republished', 'input', 'left-standing', 'pending']);
  return z.object({
    index: text,
    name: text,
    name_ko: text.optional(),
    date,
    previous_date: date,
    level: figure,
    publication: z.object({ ...citationShape(), inputs_at: position, calculation: count, weights_digest: hash }),
    superseded: list(z.object({ ...citationShape(), level: figure.optional() })),
    formulas: list(formula),
    averages: z.partialRecord(z.enum(AVERAGE_NAMES), figure),
    sleeves: list(sleeveSchema()),
    constituents: list(constituentSchema()),
    caps: list(z.object({ issuer: text, sleeve: text, uncapped: figure, cap: figure })),
    changes: list(z.object({ id: text, sleeve: text, change: memberChange, face: figure, rule: ruleSchema(), text })),
    fallbacks: list(fallback),
    holds: list(
      z.object({
        kind: z.enum(['move', 'coupon-counted', 'coupon-unpaid', 'coupon-like-rate']),
        id: text,
        from: figure,
        to: figure,
        due: date.optional(),
        reason: text,
        text,
      }),
    ),
    remarks: list(
      z.object({
        kind: z.enum(['coupon-unscheduled', 'coupon-withheld', 'off-schedule', 'not-repaid', 'no-yield', 'no-accrued']),
        id: text,
        text,
      }),
    ),
    decisions: list(z.object({ ...citedDecisionShape(), bearing })),
    inputs: list(inputSchema()),
    security: verdictSchema().optional(),
  });
}
