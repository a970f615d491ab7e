/** Why a security is out. Rebalance events store these codes. */
const EXIT_RULES = {
  'no-terms': 'it has no terms in force',
  matured: 'it has matured',
  'forced-out': 'the committee forced it out',
  'force-ended': "the committee's period for forcing it in has ended",
  currency: "it is not in the index's currency",
  kind: 'its kind is not eligible',
  sector: 'its sector is not eligible',
  feature: 'it has an excluded feature',
  'not-issued': 'it was not issued before the day',
  'too-short': 'its remaining life is too short',
  'too-long': 'its remaining life is too long',
  amount: 'too little of it is outstanding',
  default: 'it is in default, or its pricing has stopped',
  rating: 'it is unrated or rated below its floor',
  'no-price': 'it fits the rules but has never been priced',
  'not-selected': 'other securities took the seats',
  'not-scheduled': 'it waits for the next scheduled choice',
  'not-listed': 'it is not on the supplied list',
} as const;

/** Why a security is in, or its face changed. */
const ENTRY_RULES = {
  eligible: 'it fits the rules',
  'new-issue': 'it is newly issued and fits the rules',
  selected: 'it won a seat',
  'selected-by-fallback': 'it won a seat that a fallback opened',
  'forced-in': 'the committee forced it in',
  'amount-changed': 'its amount outstanding changed',
  listed: 'it is on the supplied list, with this face',
  'not-repaid': 'its redemption was counted, and its issuer then defaulted',
} as const;

export type ExitRule = keyof typeof EXIT_RULES;
export type EntryRule = keyof typeof ENTRY_RULES;
export type Rule = ExitRule | EntryRule;

export const RULES: Readonly<Record<Rule, string>> = { ...EXIT_RULES, ...ENTRY_RULES };
