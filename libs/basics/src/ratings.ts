export const RATING_SCALES = ['long', 'short'] as const;
export type RatingScale = (typeof RATING_SCALES)[number];

/** The Korean agencies' grades, best first. The two scales share some letters but are never compared. */
export const GRADES: Readonly<Record<RatingScale, readonly string[]>> = {
  long: 'AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D'.split(' '),
  short: 'A1 A2+ A2 A2- A3+ A3 A3- B+ B B- C D'.split(' '),
};

/** Stands in for a grade once an agency no longer rates the issuer or security. */
export const WITHDRAWN = 'WR';

export function isGrade(scale: RatingScale, rating: string): boolean {
  return GRADES[scale].includes(rating);
}

/** 0 for the best grade of the scale; larger is worse. */
export function gradeRank(scale: RatingScale, grade: string): number {
  return GRADES[scale].indexOf(grade);
}
