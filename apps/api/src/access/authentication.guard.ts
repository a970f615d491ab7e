import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { callerOf } from '#governance';
import { ReadModel } from '../ledger/read-model.js';
import { requestOf, Requires } from './decorators.js';

/**
 * Finds the owner of the bearer token. It lets a bad token pass, so that `RateLimitGuard` can count the failure before
 * `AuthorizationGuard` refuses it.
 */
@Injectable()
export class AuthenticationGuard implements CanActivate {
  constructor(
    private readonly readModel: ReadModel,
    private readonly reflector: Reflector,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = requestOf(context);
    const token = /^Bearer +(\S{1,200})$/i.exec(request.headers.authorization ?? '')?.[1];
    if (token === undefined || this.reflector.get(Requires, context.getHandler()) === 'public') return true;
    // A token is checked at the head of the log, whatever `knownAt` says, so a revoked one cannot read the past.
    await this.readModel.catchUp();
    request.caller = await this.readModel.read((view) => callerOf(view, token));
    return true;
  }
}
