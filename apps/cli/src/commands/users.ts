import { message } from '#basics';
import type { IssuedToken } from '#governance';
import { operations } from '#operations';
import { commandFor, type CliCommand } from '../command.js';
import type { Answer } from '../output/answer.js';

const ROLES = `
Roles:
  reader     reads what is published and, unless limited, the inputs
  operator   also defines, imports, closes and proposes
  committee  reads as an operator does, proposes and votes
  auditor    reads everything, exports, and writes nothing
  admin      does everything but vote, and manages users`;

function tokenAnswer(issued: IssuedToken): Answer {
  const { name, role, token } = issued;
  const limits = issued.limits ? [...issued.limits.indices, ...issued.limits.funds] : [];
  return { json: issued, text: [token], warnings: [message('cli.token', { name, role, limits })] };
}

const granting = { flags: { indices: 'index', funds: 'fund' }, notes: ROLES, print: tokenAnswer };

export const USER_COMMANDS: readonly CliCommand[] = [
  commandFor(operations.addUser, {
    ...granting,
    examples: ['user add desk --role operator', 'user add manager --role reader --index kis-cd-1y'],
  }),
  commandFor(operations.reissueToken, { ...granting, conflicts: { unlimited: ['index', 'fund'] } }),
  commandFor(operations.revokeToken, { print: (json) => ({ json, text: [`The token of ${json.name} is revoked.`] }) }),
];
