import type { Feature, Sector, SecurityKind } from '#basics';

/** A security that an issuer sells again and again. */
export interface Programme {
  readonly kind: SecurityKind;
  readonly months: number;
  readonly everyDays: number;
  /** The usual size, in billions of its currency. */
  readonly billions: number;
  readonly couponsPerYear: number;
  readonly feature?: Feature;
}

export interface Issuer {
  readonly name: string;
  readonly sector: Sector;
  readonly currency: 'KRW' | 'JPY';
  /** Over the government's yield, in percent. */
  readonly spread: number;
  readonly long?: string;
  readonly short?: string;
  readonly programmes: readonly Programme[];
}

const bond = (months: number, everyDays: number, billions: number, couponsPerYear: number = 4): Programme => ({
  kind: 'bond',
  months,
  everyDays,
  billions,
  couponsPerYear,
});

const paper = (kind: SecurityKind, everyDays: number, billions: number): Programme => ({
  ...bond(3, everyDays, billions, 0),
  kind,
});

/**
 * Two-year and three-year bonds, each issued twice a year, so that the issuer always has plain bonds with one to two
 * years to run.
 */
const ladder = (billions: number): Programme[] => [bond(24, 182, billions), bond(36, 182, billions)];
const special = (feature: Feature): Programme => ({ ...bond(24, 365, 100), feature });
const STB = paper('stb', 24, 40);

function issuer(name: string, sector: Sector, spread: number, ratings: string, ...programmes: Programme[]): Issuer {
  const [long, short] = ratings.split(' ').filter(Boolean);
  return { name, sector, currency: 'KRW', spread, long, short, programmes };
}

/** The issuers that have a part in the scripted events, such as the downgrade and the default. */
export const CAST = {
  cappedBank: issuer('합성은행 가', 'bank', 0.2, 'AAA A1', ...ladder(1200), special('subordinated')),
  cappedCard: issuer('합성카드 가', 'card', 0.45, 'AA+ A1', ...ladder(550), STB),
  buysBackSome: issuer('합성은행 나', 'bank', 0.22, 'AAA A1', ...ladder(300), special('frn')),
  buysBackMost: issuer('Synthetic Bank D', 'bank', 0.27, 'AAA A1', ...ladder(150)),
  downgraded: issuer('합성캐피탈 나', 'capital', 0.85, 'AA-', ...ladder(80)),
  defaults: issuer('합성캐피탈 다', 'capital', 1.05, 'AA-', ...ladder(70)),
  // During the paper shortage (see `Story.paperShortage`), each of the next three issuers gets into the basket through
  // one of the three steps by which the rule book widens its selection.
  sellsCp: issuer('Synthetic Foods', 'corporate', 0.5, 'AA- A1', paper('cp', 30, 30)),
  sellsLongPaper: issuer('합성공사 다', 'public', 0.18, 'AAA A1'),
  sellsOtherPaper: issuer('Synthetic Holdings', 'other-financial', 0.4, 'AA+ A1', bond(24, 182, 90), STB),
} as const;

/**
 * Issuers that keep selling three-month paper before the paper shortage, when most others' paper matures too soon to be
 * chosen.
 */
export const STEADY_SELLERS: readonly Issuer[] = [
  issuer('합성공사 가', 'public', 0.15, 'AAA A1', bond(36, 365, 200, 2), STB),
  issuer('Synthetic Power', 'public', 0.17, 'AAA A1', STB),
  issuer('합성전자', 'corporate', 0.38, 'AA+ A1', bond(36, 365, 150), STB),
];

export const ISSUERS: readonly Issuer[] = [
  issuer('합성국고', 'treasury', 0, '', bond(36, 182, 9000, 2)),
  issuer('합성중앙은행', 'msb', 0.02, '', bond(12, 61, 1500, 0)),
  issuer('합성광역시', 'regional', 0.12, '', bond(24, 365, 120, 1)),
  issuer('합성개발은행', 'special-bank', 0.14, 'AAA', bond(24, 182, 400)),
  ...Object.values(CAST),
  ...STEADY_SELLERS,
  issuer('합성은행 다', 'bank', 0.24, 'AAA A1', ...ladder(220), special('option')),
  issuer('Synthetic Savings Bank', 'bank', 0.42, 'AA+', bond(24, 365, 100)),
  issuer('Synthetic Card B', 'card', 0.55, 'AA A1', bond(24, 182, 110, 12), STB),
  issuer('합성캐피탈 가', 'capital', 0.7, 'AA A1', bond(36, 182, 90), bond(24, 365, 30), special('abs'), STB),
  issuer('합성증권 가', 'securities', 0.6, 'AA A1', bond(24, 182, 100), special('equity-linked'), STB),
  issuer('Synthetic Securities B', 'securities', 0.65, 'AA- A1', STB),
  issuer('Synthetic Steel', 'corporate', 0.48, 'AA A1', special('guaranteed'), STB),
  issuer('합성건설', 'corporate', 1.5, 'A A2', bond(24, 365, 60), paper('stb', 45, 20)),
  { ...issuer('Synthetic Yen Treasury', 'treasury', 0, '', paper('bill', 7, 4500)), currency: 'JPY' },
];
