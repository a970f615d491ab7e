import { expect, it } from 'vitest';
import { gradeRank, isGrade, WITHDRAWN, type RatingScale } from './ratings.js';

it.each<[RatingScale, string]>([
  ['long', 'AAA AA+ AA- A+ BBB- BB+ CCC C D'],
  ['short', 'A1 A2+ A2 A3- B D'],
])('ranks the %s scale best first', (scale, grades) => {
  const worstFirst = grades.split(' ').reverse();
  expect(worstFirst.sort((a, b) => gradeRank(scale, a) - gradeRank(scale, b)).join(' ')).toBe(grades);
});

it('keeps the scales apart', () => {
  expect(['AAA', 'A1', WITHDRAWN].filter((rating) => isGrade('long', rating))).toEqual(['AAA']);
  expect(['AAA', 'A1', WITHDRAWN].filter((rating) => isGrade('short', rating))).toEqual(['A1']);
});
