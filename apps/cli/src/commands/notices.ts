import { notice, notices as listNotices } from '#governance';
import { columnsOf, field, flatTable, operations } from '#operations';
import { adapted } from '../command.js';

export const notices = adapted(operations.notices, {
  summary: 'The public notices that decisions have issued',
  args: ['id'],
  fields: (own) => ({ ...own, id: field.name.optional().describe('One notice, such as N-1') }),
  async run({ id, ...input }, session) {
    // This reads the ledger itself, because the command's JSON has whole notices, while the operation's rows leave out
    // the reason and the position.
    const ledger = await session.ledger();
    const found = await ledger.read(
      (view) => (id === undefined ? listNotices(view, input) : [notice(view, id)]),
      input.knownAt,
    );
    const rows = found.map((one) => ({ ...one, ...one[input.language], kind: one.subject.kind }));
    const text = rows.map((row) => `${row.id}  ${row.issued_at}\n${row.title}\n${row.body}\n`);
    return {
      json: id === undefined ? found : found[0],
      table: flatTable(columnsOf(operations.notices.output), rows),
      text: text.length > 0 ? text : ['No notice has been issued.'],
    };
  },
});
