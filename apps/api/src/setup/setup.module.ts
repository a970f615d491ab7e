import { Module } from '@nestjs/common';
import { SetupController } from './setup.controller.js';

/** Defining indices and calendars. */
@Module({ controllers: [SetupController] })
export class SetupModule {}
