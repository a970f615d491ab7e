import { Option, type Command } from 'commander';
import type { WebhookTopic } from '#delivery';
import { collectNames, parseName, withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, EXIT, type Session } from '../session.js';

interface SetOptions {
  readonly topic?: WebhookTopic[];
  readonly fund?: string[];
  readonly manager?: string;
  readonly newSecret?: boolean;
}

async function set(session: Session, name: string, url: string, options: SetOptions): Promise<Answer> {
  const { topic: topics, fund, manager, newSecret } = options;
  const request = { name, url, topics, funds: fund, manager, newSecret };
  const report = await session.lib.setWebhook(await session.ledger(), session.actor, request);
  const secret = report.secret === undefined ? [] : [`Its signing secret, shown this once:\n  ${report.secret}`];
  const text = [`${name} takes ${report.topics.join(', ')} at ${report.url}`, ...secret];
  return { json: report, text, warnings: report.warnings };
}

async function remove(session: Session, name: string): Promise<Answer> {
  const json = await session.lib.removeWebhook(await session.ledger(), session.actor, name);
  return { json, text: [`${name} is removed, with whatever was waiting for it.`] };
}

async function list(session: Session): Promise<Answer> {
  const { keysFolder } = await session.ledger();
  const json = await session.read((view) => session.lib.listWebhooks(view, keysFolder));
  const rows = json.map((one) => ({
    ...one,
    topics: one.topics.join('|'),
    funds: one.funds?.join('|'),
  }));
  return { json, table: { columns: session.lib.WEBHOOK_COLUMNS, rows } };
}

async function messages(
  session: Session,
  webhook: string | undefined,
  options: { undelivered?: boolean },
): Promise<Answer> {
  const json = await session.read((view) => session.lib.messages(view, { ...options, webhook }));
  return {
    json,
    table: { columns: session.lib.MESSAGE_COLUMNS, rows: json.map((line) => ({ ...line, deliveries: undefined })) },
  };
}

async function deliver(session: Session): Promise<Answer> {
  const round = await session.lib.deliverMessages(await session.ledger(), session.actor);
  const { queued, delivered, failed, warnings } = round;
  const text = [`Queued: ${queued}. Delivered: ${delivered}. Failed: ${failed}.`];
  return { json: round, text, warnings, exitCode: warnings.length > 0 ? EXIT.refused : EXIT.done };
}

async function resend(session: Session, id: string): Promise<Answer> {
  const json = await session.lib.resendMessage(await session.ledger(), session.actor, id);
  return { json, text: [`${id} goes out with the next round.`] };
}

export function addWebhookCommands(program: Command): void {
  const webhook = program
    .command('webhook')
    .description('send closes, notices and credit events to vendors and managers');
  const topics = ['credit', 'close', 'notice', 'alert'];
  webhook
    .command('set')
    .argument('<name>', 'a short name for the receiver')
    .argument('<url>', 'where its messages are posted')
    .description('add an address or replace its settings')
    .addOption(
      new Option('--topic <topic>', "what it takes (repeatable; default: all, or a manager's credit)")
        .choices(topics)
        .argParser(collectNames),
    )
    .option('--fund <id>', "a manager's address: only this fund's notices (repeatable)", collectNames)
    .option('--manager <name>', "a manager's address: only the notices of funds with this manager", parseName)
    .option('--new-secret', 'replace its signing secret')
    .action(action(set));
  webhook.command('remove').argument('<name>').description('stop sending to an address').action(action(remove));
  withKnownAt(webhook.command('list')).description('the addresses').action(action(list));
  withKnownAt(webhook.command('messages'))
    .argument('[name]', 'only those for this address')
    .description('every message, and what became of it')
    .option('--undelivered', 'leave out those that were delivered')
    .action(action(messages));
  webhook.command('deliver').description('send what is due now, as `serve` does by itself').action(action(deliver));
  webhook
    .command('resend')
    .argument('<id>', "a message's id")
    .description('send a message again')
    .action(action(resend));
}
