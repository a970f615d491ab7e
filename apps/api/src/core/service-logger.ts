import { Injectable } from '@nestjs/common';
import { Settings, type LogLine } from './settings.js';

let unwritten = '';

/** Writes once for each turn of the event loop, so that a burst of requests costs one system call. */
export function logToStandardError(line: LogLine): void {
  if (unwritten === '') {
    setImmediate(() => {
      process.stderr.write(unwritten);
      unwritten = '';
    });
  }
  unwritten += `${JSON.stringify(line)}\n`;
}

/** The service's own log: one record for each request, scheduled close and failure. */
@Injectable()
export class ServiceLogger {
  constructor(private readonly settings: Settings) {}

  log(level: 'info' | 'warn' | 'error', event: string, fields: object = {}): void {
    this.settings.log({ time: new Date(this.settings.clock()).toISOString(), level, event, ...fields });
  }
}
