import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let a proxy put the service under any path.
  base: './',
  logLevel: 'warn',
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    modulePreload: false,
    license: { fileName: 'licenses.txt' },
    rolldownOptions: {
      // react-query marks its files "use client", which matters only to frameworks that render on a server.
      onLog: (level, log, report) => void (log.code === 'MODULE_LEVEL_DIRECTIVE' || report(level, log)),
    },
  },
});
