import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/cli.js';
import { FENCED, PAGES, textOf } from './pages.js';

const proseOf = (page: string) => textOf(page).replace(FENCED, '');

/** As GitHub makes them from the headings. */
function anchorsOf(page: string) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading = '']) =>
    heading
      .replace(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function leadsSomewhere(page: string, link: string) {
  const [path, anchor] = decodeURI(link).split('#');
  const target = path ? resolve(ROOT, dirname(page), path) : resolve(ROOT, page);
  return existsSync(target) && (anchor === undefined || !target.endsWith('.md') || anchorsOf(target).includes(anchor));
}

it.each(PAGES)('the links in %s lead somewhere', (page) => {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
  const links = [...prose.matchAll(/(?:\]\(|^\[[^\]]+\]: +|(?:src|href)=")([^\s)"]+)/gm)].map(([, link = '']) => link);
  expect(links.filter((link) => !/^[a-z]+:/.test(link) && !leadsSomewhere(page, link))).toEqual([]);
});
