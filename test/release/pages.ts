import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from '../support/cli.js';

export const PAGES = [
  'README.md',
  'README.ko.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];
export const FENCED = /^( *)```(\w*).*\n([^]*?)^\1```$/gm;

export const textOf = (page: string) => readFileSync(resolve(ROOT, page), 'utf8');
