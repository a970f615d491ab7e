import { Module } from '@nestjs/common';
import { IndicesController } from './indices.controller.js';

/** Published levels, weights and the other figures of an index. */
@Module({ controllers: [IndicesController] })
export class IndicesModule {}
