import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { SwaggerModule } from '@nestjs/swagger';
import { openApiDocument } from './openapi.js';

const policy = (...allowed: readonly string[]): string =>
  ["default-src 'none'", ...allowed, "base-uri 'none'", "form-action 'none'", "frame-ancestors 'none'"].join('; ');

const OWN = ["script-src 'self'", "connect-src 'self'", "font-src 'self'", "img-src 'self' data:"];
const COMMON = { 'x-content-type-options': 'nosniff', 'referrer-policy': 'no-referrer' };

const VARY = 'Accept, Authorization, Accept-Language, X-Index-Ledger-Client';

const DATA = { ...COMMON, 'content-security-policy': policy(), vary: VARY };
const CONSOLE = { ...COMMON, 'content-security-policy': policy(...OWN, "style-src 'self'") };
/** Swagger UI styles its elements inline. */
const DOCS = { ...COMMON, 'content-security-policy': policy(...OWN, "style-src 'self' 'unsafe-inline'") };

export function securityHeaders(route: string = '/v1/'): Readonly<Record<string, string>> {
  return route.startsWith('/v1/') ? DATA : route.startsWith('/docs') ? DOCS : CONSOLE;
}

/** Serves the console and Swagger UI. Their files hold no ledger data, so they need no token. */
export async function addPages(nest: NestFastifyApplication, consoleFolder: string): Promise<void> {
  SwaggerModule.setup('docs', nest, openApiDocument, {
    raw: ['json'],
    jsonDocumentUrl: 'openapi.json',
    customSiteTitle: 'index-ledger API',
    customCss: '.swagger-ui .topbar { display: none }',
    swaggerOptions: { validatorUrl: null },
  });
  const fastify = nest.getHttpAdapter().getInstance();
  if (existsSync(join(consoleFolder, 'index.html'))) await fastify.register(fastifyStatic, { root: consoleFolder });
  else fastify.get('/', (_, reply) => reply.redirect('/docs'));
}
