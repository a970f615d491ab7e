import { Module } from '@nestjs/common';
import { MeController } from './me.controller.js';
import { UsersController } from './users.controller.js';

/** Users and their tokens. */
@Module({ controllers: [UsersController, MeController] })
export class UsersModule {}
