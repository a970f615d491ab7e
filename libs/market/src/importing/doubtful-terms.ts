import { addMonths, counted, dayOfMonth, Decimal, listed } from '#basics';
import type { SecurityRow } from '../facts/kinds.js';

/** A name only raises a doubt. Nothing is stored on the strength of one. */
const FINANCIAL_ISSUER = /은행|(?<!오일)뱅크|카드|캐피[탈털]|증권|금융지주|銀行|證券|証券/;
const FEATURE_IN_NAME = /후순위|신종|변동|콜|전환사채|유동화|[(/](?:후|변|사모)[)/]|\d[갑을]?후|MBS|ABS|FRN|劣後/;
const MEND = 'To mend them, edit what `show securities --format csv` prints, and import it with --replace.';

const have = (rows: readonly SecurityRow[]): string => counted(rows.length, 'security has', 'securities have');

/** The exchange classes bonds by the law that they are issued under, where a bank's are 회사채 or 특수채. */
function broadSectors(rows: readonly SecurityRow[]): string[] {
  return (['corporate', 'public'] as const).flatMap((sector) => {
    const some = rows.filter((row) => row.sector === sector && FINANCIAL_ISSUER.test(row.issuer));
    if (some.length === 0) return [];
    const issuers = listed([...new Set(some.map(({ issuer }) => issuer))], 5);
    return (
      `${have(some)} the sector ${sector}, but an issuer named like a bank or finance company (${issuers}). ` +
      `A rule book that picks bank, special-bank, card, capital or securities would leave them out. ${MEND}`
    );
  });
}

function unstatedFeatures(rows: readonly SecurityRow[]): string[] {
  const some = rows.filter(({ features, name = '' }) => features === undefined && FEATURE_IN_NAME.test(name));
  if (some.length === 0) return [];
  const names = some.map(({ name = '' }) => name);
  return [
    `${have(some)} no features, but a name that suggests one, such as subordinated, frn or mbs (${listed(names, 3)}). ` +
      `A rule book would take them for plain bonds. ${MEND}`,
  ];
}

/** Yen coupons are often this low. Won coupons are not. */
function couponsInFractions(rows: readonly SecurityRow[]): string[] {
  const paying = rows.filter(({ currency, coupon_rate: rate }) => currency === 'KRW' && rate !== '0');
  if (paying.length === 0 || paying.some(({ coupon_rate: rate }) => new Decimal(rate).gte('0.15'))) return [];
  return [
    'Every won coupon rate in the file is below 0.15%. If 0.035 means 3.5%, import the file with ' +
      '--set coupon_rate:unit=fraction, and --replace if it is recorded already.',
  ];
}

const INFLATION_IN_NAME = /물가|物価|\bTIPS\b|\bI\/L\b|index.linked|inflation|NTN-B|\bKTBi\b/i;

function unmarkedLinkers(rows: readonly SecurityRow[]): string[] {
  const some = rows.filter(
    ({ features, name = '' }) => !features?.includes('inflation-linked') && INFLATION_IN_NAME.test(name),
  );
  if (some.length === 0) return [];
  const names = some.map(({ name = '' }) => name);
  return [
    `${have(some)} a name that suggests a link to inflation (${listed(names, 3)}), but not the feature ` +
      `inflation-linked. Their coupons and redemption would be counted without indexation. ${MEND}`,
  ];
}

/** A bond issued on the 31st pays first on 30 April, and counted on from that date its coupons stay on the 30th. */
function shortenedFirstCoupons(rows: readonly SecurityRow[]): string[] {
  const some = rows.filter(({ first_coupon_date: first, issue_date: issued, maturity_date: matures, ...row }) => {
    if (
      first === undefined ||
      row.coupons_per_year === 0 ||
      row.month_end ||
      dayOfMonth(matures) === dayOfMonth(issued)
    )
      return false;
    return dayOfMonth(first) < dayOfMonth(issued) && addMonths(issued, 12 / row.coupons_per_year) === first;
  });
  if (some.length === 0) return [];
  return [
    `${have(some)} a first coupon that a short month has moved forward (${listed(
      some.map(({ id }) => id),
      3,
    )}). ` + `Later coupons will keep to that earlier day. If they fall at each month's end, set month_end. ${MEND}`,
  ];
}

/** Terms that were read as they are written, and are still unlikely to be what was meant. */
export const termsWarnings = (rows: readonly SecurityRow[]): string[] => [
  ...broadSectors(rows),
  ...unstatedFeatures(rows),
  ...unmarkedLinkers(rows),
  ...shortenedFirstCoupons(rows),
  ...couponsInFractions(rows),
];
