import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { required } from '#basics';
import { scratchFolder } from '#audit';

/** A private temporary folder, through which uploads and large downloads pass to and from the worker threads. */
@Injectable()
export class SpoolFolder implements OnModuleInit {
  private folder: string | undefined;
  private files = 0;

  onModuleInit(): void {
    this.folder = scratchFolder();
  }

  /** A path that nothing else uses. The caller creates the file and removes it. */
  newPath(): string {
    return join(required(this.folder, 'the spool folder'), String((this.files += 1)));
  }

  remove(): void {
    if (this.folder !== undefined) rmSync(this.folder, { recursive: true, force: true });
  }
}
