import { counted, listed } from '#basics';
import type { KeySource } from '../proofs/checkpoints.js';
import type { EvidenceDay, EvidenceDecision } from './examine.js';
import { html, type Content, type Markup } from './html.js';
import type { EvidenceVerified } from './verify-evidence.js';

// prettier-ignore
const STYLE = html`<style>
@page { size: A4; margin: 16mm 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
body { font: 10pt/1.45 system-ui, "Malgun Gothic", "Apple SD Gothic Neo", "Noto Sans CJK KR", sans-serif; color: #16191d; background: #fff; max-width: 182mm; margin: 2em auto; overflow-wrap: anywhere; }
h1 { font-size: 17pt; line-height: 1.2; margin: 0; }
h2 { font-size: 12pt; margin: 1.7em 0 .5em; border-bottom: 1.5px solid; break-after: avoid; }
h3 { font-size: 10.5pt; margin: 1.2em 0 .3em; break-after: avoid; }
p, ul { margin: .4em 0; }
ul { padding-left: 1.2em; }
table { border-collapse: collapse; width: 100%; font-size: 8.5pt; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: 2px 10px 2px 0; border-bottom: 1px solid #d9dce1; }
th, .whole { white-space: nowrap; }
tr, section { break-inside: avoid; }
td:not(.whole, .figure) { min-width: 17mm; }
.figure { text-align: right; white-space: nowrap; }
.facts th { width: 30mm; font-weight: 500; color: #525a65; }
.banner { border: 2px solid; padding: .3em .7em; font-weight: 600; margin-bottom: 1em; }
code { font: 8pt ui-monospace, Consolas, monospace; }
@media screen { body { padding: 0 1em; } }
@media print { body { margin: 0; max-width: none; } }
</style>`;

const KEY_SOURCES: Readonly<Record<KeySource, string>> = {
  pinned: 'Pinned by whoever made this report.',
  local: "Taken from the ledger's keys folder.",
  enclosed: 'Taken from the file itself. Compare it with the key that the administrator published.',
  none: 'Not checked.',
};

const timeOf = (time: string): string => time.slice(0, 19).replace('T', ' ');
const list = (items: readonly Content[]): Markup =>
  html`<ul>
    ${items.map((item) => item && html`<li>${item}</li>`)}
  </ul>`;

function facts(rows: Readonly<Record<string, Content>>): Markup {
  const lines = Object.entries(rows).map(
    ([name, value]) =>
      value &&
      html`<tr>
        <th>${name}</th>
        <td>${value}</td>
      </tr>`,
  );
  return html`<table class="facts">
    ${lines}
  </table>`;
}

/** `columns` maps each column's heading to the CSS class of its cells. */
function table(
  columns: Readonly<Record<string, '' | 'whole' | 'figure'>>,
  rows: readonly (readonly Content[])[],
): Markup {
  const classes = Object.values(columns);
  const head = Object.entries(columns).map(([name, style]) => html`<th class="${style}">${name}</th>`);
  const body = rows.map(
    (cells) =>
      html`<tr>
        ${cells.map((cell, at) => html`<td class="${classes[at]}">${cell}</td>`)}
      </tr>`,
  );
  return html`<table>
    <thead>
      <tr>
        ${head}
      </tr>
    </thead>
    <tbody>
      ${body}
    </tbody>
  </table>`;
}

function dayRow({ date, level, revisions, notes }: EvidenceDay): Content[] {
  const last = revisions.at(-1);
  const history = revisions.flatMap(({ decision, level: now }, at) => {
    const before = revisions[at - 1];
    if (decision === undefined) return [];
    if (before?.level === undefined) return [`Added by ${decision}`];
    return [`${now ? 'Restated' : 'Withdrawn'} by ${decision}; was ${before.level} at position ${before.position}`];
  });
  return [
    date,
    level ?? 'withdrawn',
    last?.position,
    last && timeOf(last.recorded_at),
    last?.actor,
    [...history, ...notes].join('. '),
  ];
}

function decisionSection(decision: EvidenceDecision): Markup {
  const {
    id,
    title,
    status,
    treatment,
    reason,
    reason_ko,
    minutes,
    proposal,
    quorum,
    votes,
    changes,
    more_changes,
    restated_days,
  } = decision;
  const cast = votes.map(
    ({ voter, vote, signed, recorded_at, position }) =>
      html`<div>
        ${voter}: ${vote}, ${signed ? 'signed' : 'by name only'}, ${timeOf(recorded_at)}, position ${position}
      </div>`,
  );
  const rows = {
    Status: `${status}, with the treatment ${treatment}; it republished ${counted(restated_days, 'day')} of this period`,
    Reason: reason,
    'Reason in Korean': reason_ko && html`<span lang="ko">${reason_ko}</span>`,
    Minutes: minutes,
    Proposed: `${proposal.actor}, ${timeOf(proposal.recorded_at)}, position ${proposal.position}`,
    [`Votes (quorum ${quorum})`]: cast.length > 0 ? cast : 'None',
    Changes: [...changes, ...(more_changes > 0 ? [`and ${more_changes} more`] : [])].map(
      (line) => html`<div>${line}</div>`,
    ),
  };
  return html`<section>
    <h3>${id}: ${title}</h3>
    ${facts(rows)}
  </section>`;
}

function proven({ checked, kept_checkpoint: kept, completeness }: EvidenceVerified): Markup {
  return list([
    `Each of the ${counted(checked.events, 'enclosed event')} is in the log that the signed checkpoint covers.`,
    `${counted(checked.publications, 'publication')}, with ${counted(checked.restated, 'restatement')} among them, replay to the last digit from the enclosed events.`,
    checked.decisions > 0 &&
      'Each approved decision had its quorum without its proposer, and its enclosed inputs are those proposed.',
    kept && `The log only adds to the one in the auditor's own checkpoint of ${counted(kept.size, 'event')}.`,
    completeness === 'checked' && 'The whole log verifies, and bears out the statement of completeness.',
  ]);
}

function unproven({
  completeness,
  last_decision: last,
  open_decisions: open,
  restated_since: since = [],
  from,
  checkpoint,
}: EvidenceVerified): Markup {
  const hidden = `${last ? `a decision after ${last}` : 'a decision'}${open.length > 0 ? `, the approval of ${listed(open)}` : ''}`;
  return list([
    completeness === 'stated' &&
      `That nothing is left out. The signer states so, but the file alone cannot rule out ${hidden}, or a hidden input. The whole log can.`,
    `That the inputs were true, or that the state before ${from} was right.`,
    'Who acted, where a vote is by name only. Names and times are as the administrator recorded them.',
    `Anything after position ${checkpoint.size}.${since.length > 0 ? ` Since then these days have been restated: ${listed(since)}.` : ''}`,
  ]);
}

/**
 * A printable HTML report of verified evidence, with no scripts or external resources. The report is not signed: only
 * the evidence file is proof.
 */
export function evidenceReport(evidence: EvidenceVerified): string {
  const { index, name, name_ko, from, to, ledger, synthetic, checkpoint, sha256, declaration, days, decisions, files } =
    evidence;
  const identity = facts({
    Index: name_ko ? html`${index}, <span lang="ko">${name_ko}</span>` : index,
    Ledger: html`<code>${ledger}</code>`,
    Checkpoint: html`${counted(checkpoint.size, 'event')}, root <code>${checkpoint.root}</code>`,
    'Signing key': html`<code>${checkpoint.public_key}</code><br />${KEY_SOURCES[checkpoint.key_source]}`,
    'Evidence file': html`SHA-256 <code>${sha256}</code>`,
    'The signer states': declaration,
  });
  const levels = table(
    { Date: 'whole', Level: 'figure', Position: 'figure', 'Recorded (Seoul)': 'whole', By: '', Notes: '' },
    days.map(dayRow),
  );
  const sources = table(
    { File: '', 'SHA-256': 'whole', Position: 'figure', By: '' },
    files.map((cited) => [cited.file, html`<code>${cited.sha256}</code>`, cited.position, cited.actor]),
  );
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>Evidence for ${index}, ${from} to ${to}</title>
        ${STYLE}
      </head>
      <body>
        ${synthetic && html`<p class="banner">Synthetic data. Every issuer and figure is invented.</p>`}
        <h1>${name}</h1>
        <p>Evidence for ${from} to ${to}</p>
        ${identity}
        <h2>What the evidence file proves</h2>
        ${proven(evidence)}
        <h2>What it does not prove</h2>
        ${unproven(evidence)}
        <p>
          This page is not signed. To check it, make it again from the evidence file:<br /><code
            >index-ledger verify --evidence FILE --public-key KEY --report report.html</code
          >
        </p>
        <h2>Levels</h2>
        ${levels}
        <h2>Decisions</h2>
        ${decisions.length > 0 ? decisions.map(decisionSection) : html`<p>None touches what this index reads, up to ${to}.</p>`}
        <h2>Source files</h2>
        ${sources}
      </body>
    </html>`.text;
}
