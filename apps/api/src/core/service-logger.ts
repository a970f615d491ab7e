import { Injectable } from '@nestjs/common';
import { GENERAL, translate, type Audience } from '#basics';
import { Settings, type LogLine } from './settings.js';

const LOG_READER: Audience = { language: 'en', frontEnd: GENERAL };

let unwritten = '';

/** Collects log lines and writes them once per turn of the event loop, so a burst of requests costs one system call. */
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
    const time = new Date(this.settings.clock()).toISOString();
    this.settings.log({ time, level, event, ...translate(fields, LOG_READER) });
  }
}
