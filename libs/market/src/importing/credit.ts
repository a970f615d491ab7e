import { dateOfTime, GRADES, groupBy, isGrade, message, WITHDRAWN, type Message, type RatingScale } from '#basics';
import { FILE_KINDS } from '#intake';
import type { View } from '#ledger';
import { defaults, ratings, securities, type DefaultRow, type RatingRow } from '../facts/kinds.js';
import { RowFault, RowImporter } from './row-importer.js';

/**
 * Warns of issuers and ids that match no security. A rating or default under a misspelt name would have no effect, and
 * nothing else would reveal the mistake.
 */
function warnOfUnknownNames(
  view: View,
  rows: readonly { readonly issuer?: string; readonly id?: string }[],
): Message[] {
  const terms = securities.all(view).map(({ row }) => row);
  const [issuers, ids] = [new Set(terms.map(({ issuer }) => issuer)), new Set(terms.map(({ id }) => id))];

  const unknownIssuers = rows.flatMap(({ issuer }) => (issuer === undefined || issuers.has(issuer) ? [] : issuer));
  const unknownIds = rows.flatMap(({ id }) => (id === undefined || ids.has(id) ? [] : id));
  return [
    ...(unknownIssuers.length > 0
      ? [message('import.unknown-issuers', { issuers: [...new Set(unknownIssuers)] })]
      : []),
    ...(unknownIds.length > 0 ? [message('import.unknown-ids', { ids: [...new Set(unknownIds)] })] : []),
  ];
}

/**
 * Warns if an agency's name is spelt in more than one way. An agency's rating applies until the same agency gives
 * another, so a rating under a different spelling would not replace the earlier one.
 */
function warnOfRespeltAgencies(view: View, fresh: readonly RatingRow[]): Message[] {
  const agenciesOf = (rows: readonly RatingRow[]): Set<string> => new Set(rows.flatMap(({ agency }) => agency ?? []));
  const given = agenciesOf(fresh);
  const all = new Set([...agenciesOf(ratings.all(view).map(({ row }) => row)), ...given]);
  const lettersOf = (name: string): string =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '');
  return [...groupBy(all, lettersOf).values()]
    .filter((spellings) => spellings.length > 1 && spellings.some((name) => given.has(name)))
    .map((spellings) => message('ratings.agency-spellings', { spellings: spellings.map((name) => `"${name}"`) }));
}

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
        message('ratings.wrong-scale', { rating, rated: id ?? issuer ?? '', scale, grades: GRADES[scale] }),
      );
    }
    if (time !== undefined && dateOfTime(time) !== date) {
      return new RowFault('time', message('ratings.time-on-other-date', { time, date }));
    }
    return { date, issuer, id, rating, scale, agency, time };
  },

  review(view, fresh) {
    // Ratings may be the first file of a new ledger. Every issuer is unknown then, so there is no warning.
    const unknownNames = securities.all(view).length > 0 ? warnOfUnknownNames(view, fresh) : [];
    return { warnings: [...unknownNames, ...warnOfRespeltAgencies(view, fresh)] };
  },
});

export const defaultsImporter = new RowImporter<DefaultRow, 'time' | 'issuer'>({
  file: FILE_KINDS.defaults,
  facts: defaults,
  dateOf: (row) => dateOfTime(row.time),
  toRow: ({ time, issuer, reason, id }) => ({ time, issuer, reason, id }),
  review: (view, fresh) => ({ warnings: warnOfUnknownNames(view, fresh) }),
});
