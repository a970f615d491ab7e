import { useState, type ReactNode } from 'react';
import type { Committee, DecisionDetail } from '#governance';
import { post, RequestError } from '../../core/api.js';
import { useLedgerQuery, useTask, type Task } from '../../core/query.js';
import { KeyFault, signerOf, type Signer, type Vote } from '../../core/signing.js';
import { useViewContext } from '../../core/view-context.js';
import { Field, FileDrop, Form } from '../../ui/forms.js';
import { Panel } from '../../ui/parts.js';
import { Allowed, Callout, Failure, Loaded } from '../../ui/states.js';
import { glossary, t } from '../../words/language.js';

/** Longer than any key file. Only this much is read, in case the user picks a huge file by mistake. */
const KEY_BYTES = 4096;

const faultText = glossary<KeyFault['fault']>({
  'not-a-key': [
    'That is not a key file. One holds a single line that starts with PRIVATE+KEY+.',
    '키 파일이 아닙니다. 키 파일은 PRIVATE+KEY+로 시작하는 한 줄입니다.',
  ],
  public: ['That is a public key. Choose the file with your private key.', '공개 키입니다. 개인 키 파일을 선택하세요.'],
  'not-yours': ['That is not the key of your seat on the committee.', '위원회에 등록된 본인의 키가 아닙니다.'],
  unsupported: [
    'This browser cannot sign here. Signing needs a current browser, and HTTPS or localhost.',
    '이 브라우저에서는 서명할 수 없습니다. 최신 브라우저와 HTTPS(또는 localhost)가 필요합니다.',
  ],
  'other-ballot': [
    'The ballot that the service sent is not for this vote.',
    '서비스가 보낸 투표 문안이 이 표결과 다릅니다.',
  ],
});

function asRequestError(error: unknown): never {
  throw error instanceof KeyFault ? new RequestError({ kind: 'key', detail: faultText(error.fault) }) : error;
}

interface Key {
  readonly name: string;
  readonly sign: Signer;
}

function KeyChoice({ task, committee }: { readonly task: Task<Key>; readonly committee: Committee }): ReactNode {
  const { me, demo } = useViewContext();
  const demoKey = demo?.users.find(({ name }) => name === me.name)?.key;
  const load = (file: File): void =>
    task.run(async () => {
      const text = await file.slice(0, KEY_BYTES).text();
      // The committee's list may spell the user's name differently. This picks the likeliest member, and the ledger
      // checks the signature when the vote arrives.
      const { members } = committee;
      const seat =
        members.find(({ name }) => name === me.name) ??
        members.find(({ name }) => text.includes(`+${name}+`)) ??
        members[0];
      return { name: file.name, sign: await signerOf(text, seat?.key ?? '').catch(asRequestError) };
    });
  return (
    <>
      <FileDrop
        label={t('Your key file', '개인 키 파일')}
        hint={t('It signs in this browser and is never sent', '브라우저 안에서만 서명하며 전송하지 않습니다')}
        chosen={task.result?.name}
        onFile={load}
      />
      {demoKey && !task.result && (
        <button type="button" onClick={() => load(new File([demoKey], `${me.name}.key`))}>
          {t("Use the demo's key", '데모 키 사용')}
        </button>
      )}
      <Failure problem={task.problem} />
    </>
  );
}

function Ballot({
  decision,
  committee,
}: {
  readonly decision: DecisionDetail;
  readonly committee: Committee;
}): ReactNode {
  const { refresh } = useViewContext();
  const { id, ballots } = decision;
  const impact = decision.impact.digest;
  const [reason, setReason] = useState('');
  // Holds the digest of the impact that was reviewed, so the box is unticked if the impact changes meanwhile.
  const [reviewed, setReviewed] = useState<string>();
  const key = useTask<Key>();
  const casting = useTask<unknown>();
  const cast = (vote: Vote['vote']): void =>
    casting.run(async () => {
      const signature =
        ballots && (await key.result?.sign(ballots[vote], { decision: id, impact, vote }).catch(asRequestError));
      const body = { impact, signature, reason: reason.trim() || undefined };
      return post(`POST /v1/decisions/:id/${vote}`, { id }, body).finally(() => void refresh());
    });
  const ready = reviewed === impact && !casting.busy && (!ballots || key.result !== undefined);
  return (
    <div className="form">
      {ballots && <KeyChoice task={key} committee={committee} />}
      <Field label={t('Comment (optional)', '의견 (선택)')} type="lines" value={reason} onChange={setReason} wide />
      <label className="check">
        <input
          type="checkbox"
          checked={reviewed === impact}
          onChange={({ target }) => setReviewed(target.checked ? impact : undefined)}
        />
        <span>
          {t('I have reviewed this impact', '이 영향을 검토했습니다')}
          <small>
            <code title={impact}>{impact.slice(0, 16)}…</code>
          </small>
        </span>
      </label>
      <div className="actions">
        <button className="primary" disabled={!ready || decision.stale} onClick={() => cast('approve')}>
          {ballots ? t('Sign and approve', '서명 후 승인') : t('Approve', '승인')}
        </button>
        <button className="danger" disabled={!ready} onClick={() => cast('reject')}>
          {ballots ? t('Sign and reject', '서명 후 반대') : t('Reject', '반대')}
        </button>
      </div>
      <Failure problem={casting.problem} />
      {casting.result !== undefined && (
        <Callout tone="good">{t('Your vote is recorded.', '표결을 기록했습니다.')}</Callout>
      )}
    </div>
  );
}

function Withdrawal({ id }: { readonly id: string }): ReactNode {
  const { refresh } = useViewContext();
  const [reason, setReason] = useState('');
  const task = useTask<void>();
  return (
    <>
      <p className="note">
        {t(
          'You proposed this, so a member of the committee other than you must decide.',
          '본인이 상정한 안건이므로 다른 지수위원이 의결해야 합니다.',
        )}
      </p>
      <Form onSubmit={() => task.run(() => post('POST /v1/decisions/:id/withdraw', { id }, { reason }).then(refresh))}>
        <Field label={t('Reason to withdraw', '철회 사유')} value={reason} onChange={setReason} required />
        <button disabled={task.busy}>{t('Withdraw', '철회')}</button>
      </Form>
      <Failure problem={task.problem} />
    </>
  );
}

export function Voting({ decision }: { readonly decision: DecisionDetail }): ReactNode {
  const { me, demo, may } = useViewContext();
  const committee = useLedgerQuery('GET /v1/committee', {});
  const own = decision.proposer === me.name;
  const member = demo?.users.find(({ key, name }) => key && name !== decision.proposer)?.name;
  return (
    <Panel title={t('Your vote', '표결')}>
      <Allowed to={own ? 'propose' : 'vote'} writes>
        {own ? (
          <Withdrawal id={decision.id} />
        ) : (
          <Loaded query={committee}>{(seated) => <Ballot decision={decision} committee={seated} />}</Loaded>
        )}
      </Allowed>
      {member && (own || !may('vote')) && (
        <Callout tone="info">
          {t(
            `To vote in the demo, become ${member} at the top of the page.`,
            `데모에서 표결하려면 화면 위에서 ${member} 사용자로 전환하세요.`,
          )}
        </Callout>
      )}
    </Panel>
  );
}
