import { job } from '../workers/job.js';

/** Reading the ledger checks any new events and adds them to the event index on disk, which all threads share. */
export const indexLogJob = job('index-log', (_: undefined, { ledger }) => ledger.read((view) => view.position));
