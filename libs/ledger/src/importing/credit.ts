import { dateOfTime, GRADES, isGrade, listed, WITHDRAWN, type RatingScale } from '#basics';
import { FILE_KINDS } from '#intake';
import { defaults, ratings, securities, type DefaultRow, type RatingRow } from '../market/kinds.js';
import { RowFault, RowImporter } from './row-importer.js';

export const ratingsImporter = new RowImporter<RatingRow, 'date' | 'rating'>({
  file: FILE_KINDS.ratings,
  facts: ratings,
  dateOf: (row) => row.date,

  toRow({ date, issuer, id, rating, scale: given, agency, time }) {
    // B, C and D are on both scales, and are read as long-term unless the file says otherwise.
    const scale = (given ?? (isGrade('long', rating) || rating === WITHDRAWN ? 'long' : 'short')) as RatingScale;
    if (rating !== WITHDRAWN && !isGrade(scale, rating)) {
      return new RowFault(
        'rating',
        `${rating}, for ${id ?? issuer}, is not on the ${scale} scale: ${GRADES[scale].join(' ')}.`,
      );
    }
    if (time !== undefined && dateOfTime(time) !== date) {
      return new RowFault('time', `${time} is not on the rating's date, ${date}, in Seoul. Correct one of them.`);
    }
    return { date, issuer, id, rating, scale, agency, time };
  },
});

export const defaultsImporter = new RowImporter<DefaultRow, 'time' | 'issuer'>({
  file: FILE_KINDS.defaults,
  facts: defaults,
  dateOf: (row) => dateOfTime(row.time),
  toRow: ({ time, issuer, reason, id }) => ({ time, issuer, reason, id }),

  // A misspelt issuer would default nobody, and nothing else would ever show it.
  review(view, fresh) {
    const known = new Set(securities.all(view).map(({ row }) => row.issuer));
    const unknown = [...new Set(fresh.map(({ issuer }) => issuer))].filter((issuer) => !known.has(issuer));
    return unknown.length > 0
      ? { warnings: [`No security in the ledger is issued by ${listed(unknown)}. Check the spelling.`] }
      : {};
  },
});
