import { counted, listed } from '../../words.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

export const GOVERNANCE = {
  'vote.no-committee': entry(
    'No committee is seated, so no signature can be checked. Vote without one.',
    '지수위원회가 구성되지 않아 서명을 확인할 수 없습니다. 서명 없이 표결하세요.',
  ),
  'vote.not-a-member': entry(
    { voter: 'kim' },
    ({ voter }) => `${voter} has no seat on the committee.`,
    ({ voter }) => `${voter} 님은 지수위원이 아닙니다.`,
  ),
  'vote.needs-own-signature': entry(
    { member: 'kim', id: 'D-7' },
    ({ member, id }) =>
      `A committee is seated, so this vote needs ${member}'s own signature of its ballot, which ${id} shows.`,
    ({ member, id }) => `지수위원회가 구성되어 있으므로 ${member} 위원 본인이 ${id}의 투표문에 서명해야 합니다.`,
  ),
  'user.bad-name': entry('expected a name', '이름이어야 합니다'),
  'user.not-found': entry(
    { name: 'kim' },
    ({ name }) => `There is no user ${name}. See the list of users.`,
    ({ name }) => `${name} 사용자가 없습니다. 사용자 목록을 확인하세요.`,
  ),
  'user.role-not-limitable': entry(
    { role: 'operator', limitable: ['reader'] },
    ({ role, limitable }) => `The role ${role} works on the whole ledger. Limits are for: ${listed(limitable)}.`,
    ({ role, limitable }) =>
      `${role} 역할은 원장 전체를 다루므로 조회 범위를 제한할 수 없습니다. 제한할 수 있는 역할: ` +
      `${listedKo(limitable)}.`,
  ),
  'user.reserved-name': entry(
    { name: 'scheduler' },
    ({ name }) => `The service itself acts as ${name}. Choose another name.`,
    ({ name }) => `${josa(name, '은')} 서비스가 쓰는 이름입니다. 다른 이름을 고르세요.`,
  ),
  'user.exists': entry(
    { user: 'kim' },
    ({ user }, { step }) => `There is a user ${user} already. Nothing was written. ${step('reissue-token', { user })}`,
    ({ user }, { step }) =>
      `${user} 사용자가 이미 있습니다. 아무것도 기록하지 않았습니다. ${step('reissue-token', { user })}`,
  ),
  'user.limited-and-unlimited': entry(
    'A token is either limited or unlimited.',
    '토큰의 조회 범위를 제한하면서 동시에 제한을 풀 수는 없습니다.',
  ),
  'committee.nth-key': entry(
    { number: 2 },
    ({ number }) => `Key ${number}`,
    ({ number }) => `${number}번째 키`,
  ),
  'committee.too-small': entry(
    'A committee needs at least two members, each with a key.',
    '지수위원회에는 각자 키를 가진 위원이 두 명 이상 있어야 합니다.',
  ),
  'committee.member-twice': entry(
    { names: ['Kim', 'kim'] },
    ({ names }) => `${listed(names)} are one person, or share one key. List each once.`,
    ({ names }) => `같은 사람이거나 같은 키를 쓰는 위원이 있습니다: ${listedKo(names)}. 한 번씩만 적으세요.`,
  ),
  'committee.quorum-unreachable': entry(
    { quorum: 4, members: 3 },
    ({ quorum, members }) =>
      `A quorum of ${quorum} could never be reached by ${members} members. Lower the quorum first, or add ` +
      'members.',
    ({ quorum, members }) =>
      `위원 ${members}명으로는 의결정족수 ${quorum}명을 채울 수 없습니다. 먼저 정족수를 낮추거나 위원을 ` + '늘리세요.',
  ),
  'committee.already-seated': entry(
    'A committee is seated already. Only its own decision, of kind change-committee, can change it.',
    '지수위원회가 이미 구성되어 있습니다. 위원은 위원회의 change-committee 결의로만 바꿀 수 있습니다.',
  ),
  'decision.not-found': entry(
    { id: 'D-7' },
    ({ id }, { step }) => `There is no decision ${id}. ${step('list-decisions')}`,
    ({ id }, { step }) => `결의 ${josa(id, '이')} 없습니다. ${step('list-decisions')}`,
  ),
  'decision.effects-cut-short': entry(
    { id: 'D-7' },
    ({ id }) => `the effects of ${id} are cut short`,
    ({ id }) => `${id}의 변경 내용이 중간에 끊겼습니다`,
  ),
  'decision.effects-altered': entry(
    { id: 'D-7' },
    ({ id }) => `the effects of ${id} are not those proposed`,
    ({ id }) => `${id}의 변경 내용이 상정된 것과 다릅니다`,
  ),
  'decision.effect-not-allowed': entry(
    { type: 'token-issued' },
    ({ type }) => `no decision can record a ${type} event`,
    ({ type }) => `${type} 이벤트는 결의로 기록할 수 없습니다`,
  ),
  'proposal.no-change': entry(
    'The ledger says just that already, so there is nothing to decide. Nothing was proposed.',
    '원장의 내용이 이미 그러하므로 결의할 것이 없습니다. 상정하지 않았습니다.',
  ),
  'proposal.other-treatment-recommended': entry(
    { treatment: 'restate' },
    ({ treatment }) => `The error policy recommends the treatment ${treatment}.`,
    ({ treatment }) =>
      `오류 처리 정책에 따르면 ${treatment === 'restate' ? '소급 정정' : '향후 반영'}(${treatment})이 ` + '권고됩니다.',
  ),
  'user.the-user': entry('the user', '사용자 정보'),
  'user.the-reason': entry('the reason', '사유'),
  'proposal.the-grounds': entry('the flags', '상정 옵션'),
  'proposal.short-notice': entry(
    { days: 3, least: 20 },
    ({ days, least }) =>
      `Approved today, this change of method gives users ${counted(days, 'day')} of notice, which is under ` +
      `${least}.`,
    ({ days, least }) => `오늘 승인하면 방법론 변경의 사전 공지 기간이 ${days}일로, ${least}일에 못 미칩니다.`,
  ),
  'notice.not-found': entry(
    { id: 'N-3' },
    ({ id }, { step }) => `There is no notice ${id}. ${step('list-notices')}`,
    ({ id }, { step }) => `공지 ${josa(id, '이')} 없습니다. ${step('list-notices')}`,
  ),
  'decision.must-restate': entry(
    'This alters published days, which for its kind is always a restatement. Propose it with the treatment ' +
      'restate, or a later date. Nothing was written.',
    '이 결의는 공표된 날을 바꾸며, 이런 종류의 결의는 항상 소급 정정해야 합니다. 처리 방식을 restate로 ' +
      '하거나 날짜를 늦춰 상정하세요. 아무것도 기록하지 않았습니다.',
  ),
  'decision.index-blocked': entry(
    { index: 'kofr', reason: 'No fixing.' },
    ({ index, reason }) => `${index}: ${reason}`,
    ({ index, reason }) => `${index}: ${reason}`,
  ),
  'decision.cannot-restate': entry(
    { indices: ['kofr'] },
    ({ indices }) =>
      `With this decision ${listed(indices)} could not be restated. Mend that first. Nothing was written.`,
    ({ indices }) =>
      `이 결의로는 다음 지수를 소급 정정할 수 없습니다: ${listedKo(indices)}. 그 원인부터 해결하세요. 아무것도 ` +
      '기록하지 않았습니다.',
  ),
  'vote.impact-moved': entry(
    { id: 'D-7', digest: '9f86d081', signed: true },
    ({ id, digest, signed }, { step }) =>
      `The ledger has moved, and the impact of ${id} is no longer the one that this vote is for. Nothing was ` +
      `written. ${step('approve-new-impact', { id, digest, signed })}`,
    ({ id, digest, signed }, { step }) =>
      `원장이 바뀌어 ${id}의 영향이 표결 대상이던 것과 달라졌습니다. 아무것도 기록하지 않았습니다. ` +
      `${step('approve-new-impact', { id, digest, signed })}`,
  ),
  'vote.needs-signature': entry(
    {},
    (_, { step }) => `A committee is seated, so a vote needs a member's signature: ${step('sign-vote')}`,
    (_, { step }) => `지수위원회가 구성되어 있으므로 표결에 위원의 서명이 필요합니다. ${step('sign-vote')}`,
  ),
  'vote.bad-signature': entry(
    { id: 'D-7' },
    ({ id }, { step }) =>
      `That is no member's signature of this vote on ${id} as it stands. ${step('sign-current-ballot')}`,
    ({ id }, { step }) => `${id}의 현재 투표문에 대한 위원의 서명이 아닙니다. ${step('sign-current-ballot')}`,
  ),
  'vote.own-proposal': entry(
    { proposer: 'kim', id: 'D-7', rejecting: true },
    ({ proposer, id, rejecting }, { step }) =>
      `${proposer} proposed ${id}, and a proposer's own vote never counts. ` +
      `${rejecting ? step('withdraw-decision', { id }) : 'Another person must approve it.'}`,
    ({ proposer, id, rejecting }, { step }) =>
      `${josa(id, '은')} ${proposer} 님이 상정했으며, 상정자 본인의 표는 인정되지 않습니다. ` +
      `${rejecting ? step('withdraw-decision', { id }) : '다른 사람이 승인해야 합니다.'}`,
  ),
  'decision.already-closed': entry(
    { id: 'D-7', outcome: 'approved', position: 913 },
    ({ id, outcome, position }) =>
      `${id} was ${outcome} at position ${position}. ` +
      `${outcome === 'approved' ? 'To undo it, propose a decision of kind reverse.' : 'It can be proposed again.'}`,
    ({ id, outcome, position }) =>
      `${josa(id, '은')} 위치 ${position}에서 ` +
      `${outcome === 'approved' ? '승인' : outcome === 'rejected' ? '부결' : '철회'}되었습니다. ` +
      `${outcome === 'approved' ? '되돌리려면 reverse 결의를 상정하세요.' : '다시 상정할 수 있습니다.'}`,
  ),
  'decision.stale': entry(
    { id: 'D-7' },
    ({ id }) =>
      `A value that ${id} would replace has changed since it was proposed. Withdraw it, and propose it again.`,
    ({ id }) => `${josa(id, '으로')} 대체하려던 값이 상정 후에 바뀌었습니다. 철회하고 다시 상정하세요.`,
  ),
  'vote.the-reason': entry(
    {},
    (_, { option }) => `${option('reason')}`,
    (_, { option }) => `${option('reason')} 값`,
  ),
  'vote.bad-impact': entry(
    {},
    (_, { step, option }) => `${option('impact')} takes an impact's digest: ${step('find-impact-digest')}`,
    (_, { step, option }) => `${option('impact')}에는 영향의 다이제스트를 지정합니다. ${step('find-impact-digest')}`,
  ),
  'decision.not-proposer': entry(
    { proposer: 'kim', id: 'D-7' },
    ({ proposer, id }) => `Only ${proposer}, who proposed ${id}, can withdraw it. Others can reject it.`,
    ({ proposer, id }) =>
      `${josa(id, '은')} 상정자인 ${proposer} 님만 철회할 수 있습니다. 다른 사람은 반대 표결을 할 수 있습니다.`,
  ),
  'proposal.the-decision': entry('the decision', '결의 문서'),
};
