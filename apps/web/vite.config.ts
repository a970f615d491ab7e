import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let a proxy put the service under any path.
  base: './',
  logLevel: 'warn',
  build: { outDir: '../../dist/web', emptyOutDir: true, modulePreload: false, license: { fileName: 'licenses.txt' } },
});
