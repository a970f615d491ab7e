import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { Committee } from '#governance';
import { sourceOf } from '../file-options.js';
import { examples, parseName, withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, type Session } from '../session.js';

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

async function keygen(_session: Session, name: string, { out }: { readonly out: string }): Promise<Answer> {
  const key = (await import('#log')).createKeyFile(out, name).verifier.toString();
  return {
    json: { name, key },
    text: [key],
    warnings: [`The private key is in ${out}. Keep it to yourself, and hand over only the line above.`],
  };
}

async function seat(session: Session, given: string[]): Promise<Answer> {
  const keys = await Promise.all(given.map(publicKeyOf));
  return committeeAnswer(await session.lib.seatCommittee(await session.ledger(), session.actor, keys));
}

export function addCommitteeCommands(program: Command): void {
  const committee = program.command('committee').description('seat a committee, whose votes must then be signed');
  committee
    .command('keygen')
    .argument('<name>', 'your name, as you act under it, with no spaces', parseName)
    .description('make your own key pair and print the public key; needs no ledger')
    .requiredOption('--out <file>', 'where the private key goes')
    .addHelpText('after', examples('committee keygen chair --out chair.key > chair.pub'))
    .action(action(keygen));
  committee
    .command('seat')
    .argument('<keys...>', "at least two members' public keys, or the files that hold them")
    .description('record the members, once; afterwards only their own decisions change them')
    .action(action(seat));
  withKnownAt(committee.command('show'))
    .description('the members and the quorum')
    .action(action(async (session) => committeeAnswer(await session.read(session.lib.committeeOf))));
}
