import type { Command } from 'commander';
import type { ShowFilter } from '#market';
import { asTyped, fileRequestOf, saveProfile, withFileOptions, type FileOptions } from '../file-options.js';
import { examples, parseName, withKnownAt, withRange } from '../options.js';
import type { Answer } from '../output/answer.js';
import { replacing, type Replacing } from '../replacing.js';
import { action, type Session } from '../session.js';

const KINDS = `
Kinds, and their columns (optional ones in brackets):
  fixings     date, series, value [released]
  holidays    date [name]
  securities  id, issuer, kind, sector, currency, issue_date, maturity_date, coupon_rate,
              coupons_per_year, amount [name, features, interest, month_end,
              first_coupon_date, call_date, effective_date]
  amounts     date, id, amount
  prices      date, id, dirty_price [source, accrued, coupon, ytm, duration, convexity]
  ratings     date, issuer or id, rating [scale, agency, time]
  defaults    time, issuer [reason, id]
  levels      date, level [gross_price, clean_price]: an earlier administrator's history
  funds       date, fund, cash, shares [manager, agency, currency]
  holdings    date, fund, id, quantity [weight, interest]
  trades      time, id, quantity, and dirty_price, ytm or discount_rate [trade_id]
  quotes      time, id, and dirty_price, ytm or discount_rate [quantity, broker]
  live-fixings  time, series, value: KOSPI 200, futures, benchmark yields`;

interface ImportOptions extends FileOptions, Replacing {
  readonly dryRun?: boolean;
}

async function importFile(session: Session, kind: string, path: string, options: ImportOptions): Promise<Answer> {
  const replace = replacing(session, options);
  const ledger = await session.ledger();
  const file = await fileRequestOf(kind, path, options);
  const request = { ...file, replace, dryRun: options.dryRun, asTyped: await asTyped(session.command, path) };
  const written = await session.lib.importFile(ledger, session.actor, request, session.progress);
  const [{ translate }, { COMMAND_LINE }] = await Promise.all([import('#basics'), import('../next-steps/index.js')]);
  const report = translate(written, { language: 'en', frontEnd: COMMAND_LINE });
  await saveProfile(options, file.read);
  const { describeImport } = await import('../output/import-report.js');
  return { json: report, text: describeImport(report), warnings: report.warnings };
}

export function addFileCommands(program: Command): void {
  const importing = program
    .command('import')
    .argument('<kind>', 'what the file holds (see below)')
    .argument('<file>', 'CSV, a workbook or JSON, as it was downloaded; "-" for standard input')
    .description("record a file's facts, whole or not at all")
    .option('--dry-run', 'say what would be recorded, and record nothing')
    .option('--replace', 'supersede values that no publication rests on')
    .option('--reason <text>', 'why they are superseded');
  withFileOptions(importing)
    .addHelpText('after', KINDS)
    .addHelpText(
      'after',
      examples(
        'import fixings kofr.xlsx --series KOFR --column KOFR',
        'import prices kap.csv --source KAP',
        'import holidays late.csv --calendar KRX',
      ),
    )
    .action(action(importFile));

  const show = program
    .command('show')
    .argument('<kind>', 'as for `import`')
    .description('list stored facts, in the columns that `import` reads');
  for (const field of ['series', 'id', 'issuer', 'source', 'calendar', 'index', 'fund']) {
    show.option(`--${field} <id>`, `only rows with this ${field}`, parseName);
  }
  withKnownAt(withRange(show))
    .option('--disregarded', 'list the rows that came too late to count')
    .addHelpText('after', KINDS)
    .action(
      action(async (session, kind: string, filter: ShowFilter) => ({
        table: await session.read((view) => session.lib.showFacts(view, kind, filter)),
      })),
    );
}
