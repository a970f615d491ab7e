import { run } from './program.js';

// EPIPE is not an error: it means that the program reading the output, such as `head`, has stopped reading.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`Cannot write the output: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? process.exitCode : 1);
});

process.exitCode = await run(process.argv.slice(2));
