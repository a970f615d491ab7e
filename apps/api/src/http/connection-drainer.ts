import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import {
  Injectable,
  type BeforeApplicationShutdown,
  type OnApplicationShutdown,
  type OnModuleInit,
} from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { Settings } from '../core/settings.js';

const SWEEP_MS = 20;
/** After the workers' grace period, the last answers get this long to be sent. */
const LAST_ANSWERS_MS = 1000;

/** At shutdown, closes each connection as soon as it has no request in progress, so that the server can stop. */
@Injectable()
export class ConnectionDrainer implements OnModuleInit, BeforeApplicationShutdown, OnApplicationShutdown {
  private readonly sockets = new Set<Socket>();
  private sweep: NodeJS.Timeout | undefined;
  private deadline: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly http: HttpAdapterHost,
  ) {}

  private get server(): Server {
    return this.http.httpAdapter.getHttpServer() as Server;
  }

  onModuleInit(): void {
    const { sockets } = this;
    this.server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  }

  beforeApplicationShutdown(): void {
    // The sweep repeats because a connection that is busy now is kept alive after its answer.
    this.sweep = setInterval(() => this.closeIdle(), SWEEP_MS);
    this.deadline = setTimeout(() => this.server.closeAllConnections(), this.settings.graceMs + LAST_ANSWERS_MS);
  }

  onApplicationShutdown(): void {
    clearInterval(this.sweep);
    clearTimeout(this.deadline);
  }

  private closeIdle(): void {
    this.server.closeIdleConnections();
    // Node does not count a connection as idle until it has sent something, and browsers open spare ones that have not.
    for (const socket of this.sockets) if (socket.bytesRead === 0) socket.destroy();
  }
}
