import { z } from 'zod';
import { status as statusOf, type IndexStatus } from '#indices';
import { field, query, table } from '../declaration/index.js';
import { statusShape } from '../schemas/status.js';

export const status = query({
  name: 'status',
  summary: 'How far each index is closed, and what its next close still lacks',
  right: 'inputs',
  command: 'status',
  route: 'GET /v1/status',
  input: () => ({ index: field.names.describe('Default: all') }),
  output: table<IndexStatus>(() => z.object(statusShape())),
  handle: ({ index }, { view }) => ({ rows: statusOf(view, index) }),
});
