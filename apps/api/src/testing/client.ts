import { expectDeclared } from './declared.js';

export interface Sending {
  method?: string;
  /** An object goes as JSON. */
  body?: string | Buffer | object;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

const methodOf = ({ method, body }: Sending) => method ?? (body === undefined ? 'GET' : 'POST');

/** An HTTP client for tests, which calls one service with one token. */
export class Client {
  constructor(
    readonly url: string,
    readonly token?: string,
  ) {}

  fetch(path: string, { method, body, headers, signal }: Sending = {}) {
    const isJson = typeof body === 'object' && !Buffer.isBuffer(body);
    return fetch(this.url + path, {
      method: methodOf({ method, body }),
      body: (isJson ? JSON.stringify(body) : body) as string | undefined,
      headers: {
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
      redirect: 'manual',
      signal,
    });
  }

  async send(path: string, sending: Sending = {}) {
    const response = await this.fetch(path, sending);
    const { status, headers } = response;
    const text = await response.text();
    const isJson = text !== '' && /[/+]json/.test(headers.get('content-type') ?? '');
    const json = isJson ? JSON.parse(text) : undefined;
    if (response.ok && isJson) expectDeclared(methodOf(sending), path, status, json);
    return { status, headers, text, json };
  }

  /** The JSON of a request that must succeed. With a body it is a POST. */
  async ok(path: string, body?: Sending['body']) {
    const { status, text, json } = await this.send(path, { body });
    if (status >= 300) throw new Error(`${path} answered ${status}: ${text}`);
    return json;
  }

  async listen(path: string, headers?: Sending['headers']) {
    const leaving = new AbortController();
    const response = await this.fetch(path, { headers, signal: leaving.signal });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return new Subscriber(response, leaving);
  }
}

/** Reads server-sent events as a browser would. */
export class Subscriber {
  readonly heard: { id?: number; event: string; data: Record<string, unknown> }[] = [];
  lastId = '';
  readonly ended: Promise<void>;

  constructor(
    response: Response,
    private readonly leaving: AbortController,
  ) {
    this.ended = this.read(response).catch((error) => {
      if (!leaving.signal.aborted) throw error;
    });
  }

  leave() {
    this.leaving.abort();
    return this.ended;
  }

  private async read({ body }: Response) {
    let rest = '';
    for await (const text of body!.pipeThrough(new TextDecoderStream())) {
      const blocks = (rest + text).split('\n\n');
      rest = blocks.pop()!;
      for (const block of blocks) {
        const { id, event, data } = Object.fromEntries([...block.matchAll(/^(\w+): (.*)$/gm)].map((m) => [m[1], m[2]]));
        this.lastId = id ?? this.lastId;
        if (data) this.heard.push({ id: id && Number(id), event, data: JSON.parse(data) });
      }
    }
  }
}
