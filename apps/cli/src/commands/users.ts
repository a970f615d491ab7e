import { Option, type Command } from 'commander';
import type { IssuedToken, Role } from '#governance';
import { collectNames, examples, withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, type Session } from '../session.js';

const ROLES = `
Roles:
  reader     reads what is published and, unless limited, the inputs
  operator   also defines, imports, closes and proposes
  committee  reads as an operator does, proposes and votes
  auditor    reads everything, exports, and writes nothing
  admin      does everything but vote, and manages users`;

interface GrantOptions {
  readonly role: Role;
  readonly index?: string[];
  readonly fund?: string[];
  readonly unlimited?: boolean;
}

const roleOption = (): Option =>
  new Option('--role <role>', 'what the user may do').choices(['reader', 'operator', 'committee', 'auditor', 'admin']);

function withLimits(command: Command): Command {
  return command
    .argument('<name>', 'the name that their writes are recorded under')
    .option('--index <id>', 'limit the token to this index (repeatable)', collectNames)
    .option('--fund <id>', 'limit the token to this fund (repeatable)', collectNames)
    .addHelpText('after', ROLES);
}

function tokenAnswer(issued: IssuedToken): Answer {
  const { name, role, limits, token } = issued;
  const scope = limits ? `, limited to ${[...limits.indices, ...limits.funds].join(', ')}` : '';
  return {
    json: issued,
    text: [token],
    warnings: [`This is the token of ${name} (${role}${scope}). It is shown this once.`],
  };
}

async function add(session: Session, name: string, { role, index, fund }: GrantOptions): Promise<Answer> {
  const request = { name, role, indices: index, funds: fund };
  return tokenAnswer(await session.lib.addUser(await session.ledger(), session.actor, request));
}

async function reissue(session: Session, name: string, options: Partial<GrantOptions>): Promise<Answer> {
  const { index, fund, ...rest } = options;
  const request = { ...rest, name, indices: index, funds: fund };
  return tokenAnswer(await session.lib.reissueToken(await session.ledger(), session.actor, request));
}

async function revoke(session: Session, name: string, { reason }: { readonly reason?: string }): Promise<Answer> {
  const revoked = await session.lib.revokeToken(await session.ledger(), session.actor, name, reason);
  return { json: revoked, text: [`The token of ${revoked.name} is revoked.`] };
}

export function addUserCommands(program: Command): void {
  const user = program.command('user').description('who may use the service, and for what');
  withLimits(user.command('add'))
    .description('add a user and print their token, this once')
    .addOption(roleOption().makeOptionMandatory())
    .addHelpText('after', examples('user add desk --role operator', 'user add manager --role reader --index kis-cd-1y'))
    .action(action(add));
  withKnownAt(user.command('list'))
    .description('the users, with their roles and limits')
    .action(action(async (session) => ({ table: await session.read(session.lib.listUsers) })));
  withLimits(user.command('reissue'))
    .description('give a user a new token, and another role or limits if named; the old token ends')
    .addOption(roleOption())
    .addOption(new Option('--unlimited', 'lift the limits').conflicts(['index', 'fund']))
    .action(action(reissue));
  user
    .command('revoke')
    .argument('<name>', 'the user')
    .description("end a user's token, at once and on every node")
    .option('--reason <text>', 'why')
    .action(action(revoke));
}
