import { flatTable, operations } from '#operations';
import { commandFor, type CliCommand } from '../command.js';
import { EXIT } from '../exit-codes.js';
import { tableOf } from '../output/plain.js';

export const WEBHOOK_COMMANDS: readonly CliCommand[] = [
  commandFor(operations.setWebhook, {
    flags: { topics: 'topic', funds: 'fund' },
    print(report) {
      const { name, topics, url, secret, warnings } = report;
      const secretLines = secret === undefined ? [] : [`Its signing secret, shown this once:\n  ${secret}`];
      const columns = ['name', 'url', 'funds', 'manager', 'secret', 'position', 'events_written'];
      return {
        json: report,
        table: flatTable(columns, [report]),
        text: [`${name} takes ${topics.join(', ')} at ${url}`, ...secretLines],
        warnings,
      };
    },
  }),
  commandFor(operations.removeWebhook, {
    print: (json) => ({ json, text: [`${json.name} is removed, with whatever was waiting for it.`] }),
  }),
  commandFor(operations.webhooks, {
    print: (result) => ({ json: [...result.rows], table: tableOf(operations.webhooks.output, result) }),
  }),
  commandFor(operations.messages, {
    args: ['webhook'],
    print: (result) => ({ json: [...result.rows], table: tableOf(operations.messages.output, result) }),
  }),
  commandFor(operations.deliverMessages, {
    print(round) {
      const { queued, delivered, failed, warnings } = round;
      const text = [`Queued: ${queued}. Delivered: ${delivered}. Failed: ${failed}.`];
      return { json: round, text, warnings, exitCode: warnings.length > 0 ? EXIT.refused : EXIT.done };
    },
  }),
  commandFor(operations.resendMessage, {
    print: (json) => ({ json, text: [`${json.id} goes out with the next round.`] }),
  }),
];
