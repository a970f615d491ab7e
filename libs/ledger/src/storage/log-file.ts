import { join } from 'node:path';

export const logFileOf = (folder: string): string => join(folder, 'log.sqlite');
