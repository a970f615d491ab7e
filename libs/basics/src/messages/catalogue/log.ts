import { entry } from '../next-steps.js';

export const LOG = {
  'store.no-ledger': entry(
    { location: './ledger', isUrl: false },
    (p, { step }) => `There is no ledger at ${p.location}. ${step('start-ledger', p)}`,
    (p, { step }) => `${p.location}에 원장이 없습니다. ${step('start-ledger', p)}`,
  ),
};
