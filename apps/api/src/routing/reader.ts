import type { IncomingHttpHeaders } from 'node:http';
import { LANGUAGES, type Audience, type Language } from '#basics';
import { CONSOLE } from '../next-steps/console.js';
import { SERVICE } from '../next-steps/service.js';

/** Who will read an answer's messages. Unlike an `Audience` it is plain data, so it can be sent to a worker thread. */
export interface Reader {
  readonly language: Language;
  /** The console's next steps name its buttons, where those for other clients name routes and parameters. */
  readonly client: 'console' | 'api';
}

/** Of our languages, the one that an Accept-Language header ranks highest. English if it names neither. */
function languageOf(header: string = ''): Language {
  let best: { readonly language: Language; readonly quality: number } = { language: 'en', quality: 0 };
  for (const range of header.toLowerCase().split(',')) {
    const language = LANGUAGES.find((code) => code === /[a-z]+/.exec(range)?.[0]);
    const quality = Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
    if (language && quality > best.quality) best = { language, quality };
  }
  return best.language;
}

export const readerOf = (headers: IncomingHttpHeaders): Reader => ({
  language: languageOf(headers['accept-language']),
  client: headers['x-index-ledger-client'] === 'console' ? 'console' : 'api',
});

export const audienceOf = ({ language, client }: Reader): Audience => ({
  language,
  frontEnd: client === 'console' ? CONSOLE : SERVICE,
});
