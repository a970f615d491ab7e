import { existsSync } from 'node:fs';

function above(folder: URL): URL {
  return existsSync(new URL('package.json', folder)) || folder.pathname === '/' ? folder : above(new URL('..', folder));
}

/** The package's own folder, whether this runs from the sources or from the build. */
export const PACKAGE_ROOT: URL = above(new URL('.', import.meta.url));
