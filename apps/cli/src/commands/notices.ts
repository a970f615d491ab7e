import { Option, type Command } from 'commander';
import type { Language } from '#governance';
import { parseName, withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, type Session } from '../session.js';

async function notices(
  session: Session,
  id: string | undefined,
  options: { index?: string; language: Language },
): Promise<Answer> {
  const { lib } = session;
  const found = await session.read((view) => (id === undefined ? lib.notices(view, options) : [lib.notice(view, id)]));
  const rows = found.map((notice) => ({
    id: notice.id,
    issued_at: notice.issued_at,
    kind: notice.subject.kind,
    decision: notice.decision,
    indices: notice.indices.join('|'),
    ...notice[options.language],
  }));
  const text = rows.map(({ id: number, issued_at, title, body }) => `${number}  ${issued_at}\n${title}\n${body}\n`);
  const table = { columns: ['id', 'issued_at', 'kind', 'decision', 'indices', 'title', 'body'], rows };
  return {
    json: id === undefined ? found : found[0],
    table,
    text: text.length > 0 ? text : ['No notice has been issued.'],
  };
}

export function addNoticesCommand(program: Command): void {
  withKnownAt(program.command('notices'))
    .argument('[id]', 'one notice, such as N-1')
    .description('the public notices that decisions have issued')
    .option('--index <id>', 'only those about this index', parseName)
    .addOption(new Option('--language <language>', 'English or Korean').choices(['en', 'ko']).default('en'))
    .action(action(notices));
}
