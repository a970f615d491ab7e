import { closeIndices, type CloseRequest } from '#indices';
import { SERVICE_ACTOR } from '#governance';
import { job } from '../workers/job.js';

export const closeJob = job('scheduled-close', (request: CloseRequest, { ledger }) =>
  closeIndices(ledger, SERVICE_ACTOR, request),
);
