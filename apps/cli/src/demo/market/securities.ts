import { addDays, addMonths, compareText, partitionPoint, type IsoDate } from '#basics';
import type { Dice } from './dice.js';
import type { Economy } from './economy.js';
import { CAST, ISSUERS, STEADY_SELLERS, type Issuer, type Programme } from './issuers.js';
import type { Plot } from './plot.js';
import { weekdayFrom, type Timeline } from './timeline.js';

interface Issue {
  readonly issuer: Issuer;
  readonly programme: Programme;
  readonly issueDate: IsoDate;
  readonly maturityDate: IsoDate;
}

export interface Security extends Issue {
  readonly id: string;
  readonly couponRate: string;
  readonly billions: number;
  /** Its own yield over its issuer's, in percent. */
  readonly premium: number;
}

export interface Setting {
  readonly timeline: Timeline;
  readonly plot: Plot;
  readonly economy: Economy;
}

/** Every issue of a programme that is outstanding at some time in the period. */
function issuesOf(issuer: Issuer, programme: Programme, timeline: Timeline, dice: Dice): Issue[] {
  const { kind, months, everyDays } = programme;
  const issues: Issue[] = [];
  const first = addDays(addMonths(timeline.from, -months), dice.between(0, everyDays - 1));
  for (let planned = first; planned <= timeline.to; planned = addDays(planned, everyDays)) {
    const issueDate = timeline.issueDay(addDays(planned, dice.between(0, Math.floor(everyDays / 8))), kind === 'bill');
    const due = addMonths(issueDate, months);
    const maturityDate = kind === 'bond' ? due : weekdayFrom(due);
    if (issueDate <= timeline.to && maturityDate > timeline.from) {
      issues.push({ issuer, programme, issueDate, maturityDate });
    }
  }
  return issues;
}

/**
 * Two extra issues that the scripted events need. One is a bond near maturity, which puts the defaulting issuer in the
 * short-term index. The other is six-month paper, which qualifies only at the second step by which the rule book widens
 * its selection.
 */
function plantedIssues({ timeline, plot }: Setting): Issue[] {
  const plant = (issuer: Issuer, programme: Programme, near: IsoDate): Issue => {
    const issueDate = timeline.issueDay(near, false);
    return { issuer, programme, issueDate, maturityDate: addMonths(issueDate, programme.months) };
  };
  const once = { everyDays: 0, billions: 80 };
  const { defaultDay, paperShortage } = plot;
  return [
    plant(CAST.defaults, { ...once, kind: 'bond', months: 24, couponsPerYear: 4 }, addMonths(defaultDay, -21)),
    plant(CAST.sellsLongPaper, { ...once, kind: 'stb', months: 6, couponsPerYear: 0 }, addMonths(paperShortage, -1)),
  ];
}

const KEEP_SELLING: readonly Issuer[] = [...STEADY_SELLERS, CAST.sellsCp, CAST.sellsOtherPaper];

/**
 * Causes the paper shortage. For most issuers, paper that would be outstanding on the `shortage` date is made to mature
 * just after it, which is too soon for the index to choose it.
 */
function squeezed(issue: Issue, shortage: IsoDate, dice: Dice): Issue {
  const spansIt = issue.issueDate < shortage && issue.maturityDate > addDays(shortage, 12);
  if (issue.programme.kind !== 'stb' || !spansIt || KEEP_SELLING.includes(issue.issuer)) return issue;
  return { ...issue, maturityDate: weekdayFrom(addDays(shortage, dice.between(3, 10))) };
}

/**
 * Whether an issue is consistent with the scripted default. The defaulting issuer issues nothing from the day of its
 * default, and has nothing maturing on that day or in the 20 days after it.
 */
function outlivesPlot({ issuer, issueDate, maturityDate }: Issue, { defaultDay }: Plot): boolean {
  if (issuer !== CAST.defaults) return true;
  return issueDate < defaultDay && (maturityDate < defaultDay || maturityDate > addDays(defaultDay, 20));
}

function securityOf(issue: Issue, serial: number, { timeline, economy }: Setting, dice: Dice): Security {
  const { issuer, programme, issueDate } = issue;
  const premium = dice.noise(issuer.currency === 'JPY' ? 0.003 : 0.015) + (programme.feature === undefined ? 0 : 0.3);
  const at = partitionPoint(timeline.days, (day) => day < issueDate);
  const pastRates = issueDate < timeline.from ? dice.noise(0.25) : 0;
  const atPar = economy.yieldOf(issuer, at, programme.months / 12) + premium + pastRates;
  return {
    ...issue,
    id: `SYN${issuer.currency.slice(0, 2)}${String(serial).padStart(7, '0')}`,
    couponRate: programme.couponsPerYear === 0 ? '0' : atPar.toFixed(3),
    billions: 5 * Math.round((programme.billions * (0.85 + 0.3 * dice.fraction())) / 5),
    premium,
  };
}

/** Numbered in order of issue. At scale n, every programme runs n times over. */
export function securitiesOf(setting: Setting, scale: number, dice: Dice): Security[] {
  const { timeline, plot } = setting;
  const regular = ISSUERS.flatMap((issuer) =>
    issuer.programmes.flatMap((programme) =>
      Array.from({ length: scale }, () => issuesOf(issuer, programme, timeline, dice)).flat(),
    ),
  );
  return regular
    .filter((issue) => outlivesPlot(issue, plot))
    .map((issue) => squeezed(issue, plot.paperShortage, dice))
    .concat(plantedIssues(setting))
    .sort((a, b) => compareText(a.issueDate, b.issueDate))
    .map((issue, at) => securityOf(issue, at + 1, setting, dice));
}

export const amountOf = (billions: number): string => `${billions}000000000`;

export function securityRow(security: Security): string {
  const { id, issuer, programme, issueDate, maturityDate, couponRate, billions } = security;
  const { kind, couponsPerYear, feature = '' } = programme;
  const name = `${issuer.name} ${kind} ${maturityDate}`;
  const terms = [issuer.currency, issueDate, maturityDate, couponRate, couponsPerYear];
  return [id, name, issuer.name, kind, issuer.sector, ...terms, amountOf(billions), feature].join(',');
}
