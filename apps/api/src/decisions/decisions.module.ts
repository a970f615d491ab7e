import { Module } from '@nestjs/common';
import { DecisionsController } from './decisions.controller.js';

/** The committee's proposals, votes and notices. */
@Module({ controllers: [DecisionsController] })
export class DecisionsModule {}
