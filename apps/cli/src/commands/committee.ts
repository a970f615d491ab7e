import { existsSync } from 'node:fs';
import { message } from '#basics';
import type { Committee } from '#governance';
import { createKeyFile } from '#log';
import { field, operations } from '#operations';
import { adapted, commandFor, standalone, type CliCommand } from '../command.js';
import { path, sourceOf } from '../file-options.js';
import type { Answer } from '../output/answer.js';

/** A public key as text, or the file that holds it. */
async function publicKeyOf(given: string): Promise<string> {
  if (!existsSync(given) && given.includes('+')) return given;
  const [first = Buffer.alloc(0)] = (await sourceOf(given)).chunks();
  return first.subarray(0, 4096).toString().trim();
}

function committeeAnswer(committee: Committee): Answer {
  const { seated, quorum, members } = committee;
  const table = { columns: ['name', 'key'], rows: members };
  const rule = `A decision takes ${quorum} ${quorum === 1 ? 'vote' : 'votes'} besides its proposer's.`;
  return {
    json: committee,
    table,
    text: seated
      ? [table, `${rule} Each must be signed.`]
      : [`No committee is seated, so voters are the names given. ${rule}`],
  };
}

const keygen = standalone({
  words: 'committee keygen',
  summary: 'Make your own key pair and print the public key; needs no ledger',
  args: ['name'],
  fields: () => ({
    name: field.name.describe('Your name, as you act under it, with no spaces'),
    out: path('Where the private key goes'),
  }),
  examples: ['committee keygen chair --out chair.key > chair.pub'],
  run({ name, out }) {
    const key = createKeyFile(out, name).verifier.toString();
    return { json: { name, key }, text: [key], warnings: [message('cli.private-key', { path: out })] };
  },
});

const seat = adapted(operations.seatCommittee, {
  fields: ({ keys }) => ({ keys: keys.describe("At least two members' public keys, or the files that hold them") }),
  async run(input, session) {
    const keys = await Promise.all(input.keys.map(publicKeyOf));
    return committeeAnswer(await session.perform(operations.seatCommittee, { keys }));
  },
});

export const COMMITTEE_COMMANDS: readonly CliCommand[] = [
  keygen,
  seat,
  commandFor(operations.committee, { print: committeeAnswer }),
];
