import { randomUUID } from 'node:crypto';
import { Readable, type Writable } from 'node:stream';
import gossipGrpc from '@eventstore/db-client/generated/gossip_grpc_pb.js';
import gossip from '@eventstore/db-client/generated/gossip_pb.js';
import featuresGrpc from '@eventstore/db-client/generated/serverfeatures_grpc_pb.js';
import features from '@eventstore/db-client/generated/serverfeatures_pb.js';
import shared from '@eventstore/db-client/generated/shared_pb.js';
import streamsGrpc from '@eventstore/db-client/generated/streams_grpc_pb.js';
import messages from '@eventstore/db-client/generated/streams_pb.js';
import * as grpc from '@grpc/grpc-js';
import { FakeStreams, MAX_APPEND_BYTES, sizeOf, type FakeRecord } from './esdb-streams.js';

const { AppendResp, ReadResp } = messages;
type AppendCall = grpc.ServerReadableStream<messages.AppendReq, messages.AppendResp>;
type ReadCall = grpc.ServerWritableStream<messages.ReadReq, messages.ReadResp>;

/**
 * A fault to inject into an append. `lands` says whether its records are stored, and `answer` is what the client is
 * told. With `late`, the records are stored only just before the next append is handled.
 */
export interface AppendFault {
  readonly lands: boolean | 'late';
  readonly answer: 'timeout' | 'unavailable' | 'cancelled' | 'none';
}

/** A fault to inject into a read. After `after` records, the read fails, ends as if it were complete, or hangs. */
interface ReadFault {
  readonly after: number;
  readonly answer: 'unavailable' | 'cancelled' | 'end' | 'none';
}

export interface FakeEsdbOptions {
  /** Shared between the nodes of a cluster. */
  readonly streams?: FakeStreams;
  /** Serves TLS, and admits only this `user:password`. */
  readonly secure?: { readonly key: Buffer; readonly certificate: Buffer; readonly login: string };
}

const CODES = { timeout: grpc.status.ABORTED, unavailable: grpc.status.UNAVAILABLE, cancelled: grpc.status.CANCELLED };

function failure(code: grpc.status, details: string, trailers: Record<string, string> = {}) {
  const metadata = new grpc.Metadata();
  for (const [key, value] of Object.entries(trailers)) metadata.set(key, value);
  return { code, details, metadata };
}

const nameOf = (identifier?: shared.StreamIdentifier) => Buffer.from(identifier!.getStreamName_asU8()).toString();

/**
 * A stand-in for one EventStoreDB node on loopback, for the real client. It runs in the test's own process, so a test
 * must not block (with `spawnSync`, say) on a program that uses it.
 */
export class FakeEsdb {
  readonly streams: FakeStreams;
  port = 0;
  /** Set on a follower. */
  leader: FakeEsdb | undefined;
  onAppend: ((stream: string, records: readonly FakeRecord[]) => AppendFault | undefined) | undefined;
  onRead: ((stream: string, count: number) => ReadFault | undefined) | undefined;
  /** Calls received that the store should never make, such as an append without a deadline. */
  readonly misuse: string[] = [];
  readonly traffic = { reads: 0, openReads: 0, bytesRead: 0 };
  private late: (() => unknown) | undefined;
  private server: grpc.Server | undefined;
  private ledgers = 0;

  private constructor(private readonly options: FakeEsdbOptions) {
    this.streams = options.streams ?? new FakeStreams();
  }

  static async start(options: FakeEsdbOptions = {}): Promise<FakeEsdb> {
    const node = new FakeEsdb(options);
    await node.restart();
    return node;
  }

  /** The address of the default ledger. */
  get url(): string {
    return `esdb://127.0.0.1:${this.port}?tls=false`;
  }

  /** The address of a ledger that does not exist yet. */
  freshUrl(): string {
    return `${this.url}&ledger=test_${(this.ledgers += 1)}`;
  }

  /** Drops every connection. The streams are kept for `restart`. */
  stop(): void {
    this.server?.forceShutdown();
    this.server = undefined;
  }

  async restart(): Promise<void> {
    this.stop();
    const server = (this.server = new grpc.Server());
    const serve = (service: unknown, calls: grpc.UntypedServiceImplementation) =>
      server.addService(service as grpc.ServiceDefinition, calls);
    const unary =
      (answer: () => unknown): grpc.handleUnaryCall<unknown, unknown> =>
      (_, reply) =>
        reply(null, answer());
    serve(streamsGrpc.StreamsService, {
      read: (call: ReadCall) => this.read(call),
      append: (call: AppendCall, reply: grpc.sendUnaryData<messages.AppendResp>) => this.receive(call, reply),
      // A real server offers BatchAppend and can leave it unanswered. This one offers it and never answers.
      batchAppend: () => this.misuse.push('BatchAppend'),
    });
    serve(featuresGrpc.ServerFeaturesService, { getSupportedMethods: unary(supportedMethods) });
    serve(gossipGrpc.GossipService, { read: unary(() => this.cluster()) });
    const { secure } = this.options;
    const credentials = secure
      ? grpc.ServerCredentials.createSsl(null, [{ private_key: secure.key, cert_chain: secure.certificate }])
      : grpc.ServerCredentials.createInsecure();
    this.port = await new Promise((resolve, reject) => {
      server.bindAsync(`127.0.0.1:${this.port}`, credentials, (error, port) => (error ? reject(error) : resolve(port)));
    });
  }

  private cluster(): gossip.ClusterInfo {
    const { LEADER, FOLLOWER } = gossip.MemberInfo.VNodeState;
    const members = (this.leader ? [this, this.leader] : [this]).map(({ port, leader }) =>
      new gossip.MemberInfo()
        .setInstanceId(new shared.UUID().setString(randomUUID()))
        .setState(leader ? FOLLOWER : LEADER)
        .setIsAlive(true)
        .setHttpEndPoint(new gossip.EndPoint().setAddress('127.0.0.1').setPort(port)),
    );
    return new gossip.ClusterInfo().setMembersList(members);
  }

  private refusal(headers: grpc.Metadata, stream: string) {
    const login = this.options.secure?.login;
    if (login && headers.get('authorization')[0] !== `Basic ${Buffer.from(login).toString('base64')}`) {
      return failure(grpc.status.UNAUTHENTICATED, 'Not authenticated');
    }
    if (headers.get('requires-leader')[0] !== 'true') this.misuse.push('a call that a stale follower could answer');
    if (this.leader) {
      const leader = { 'leader-endpoint-host': '127.0.0.1', 'leader-endpoint-port': `${this.leader.port}` };
      return failure(grpc.status.NOT_FOUND, 'Leader info available', { exception: 'not-leader', ...leader });
    }
    if (!this.streams.tombstones.has(stream)) return undefined;
    return failure(grpc.status.FAILED_PRECONDITION, 'Deleted', { exception: 'stream-deleted', 'stream-name': stream });
  }

  private receive(call: AppendCall, reply: grpc.sendUnaryData<messages.AppendResp>): void {
    const requests: messages.AppendReq[] = [];
    call.on('data', (request) => requests.push(request));
    call.on('end', () => {
      const options = requests.shift()?.getOptions();
      if (call.cancelled || !options) return;
      const stream = nameOf(options.getStreamIdentifier());
      const records = requests.map(proposed);
      if (!options.hasNoStream() && !options.hasRevision()) this.misuse.push('an append with no expected revision');
      if (call.getDeadline() === Infinity) this.misuse.push('an append with no deadline');
      const refusal = this.refusal(call.metadata, stream) ?? sizeRefusal(records);
      if (refusal) return reply(refusal);
      const append = () =>
        this.streams.append(stream, options.hasRevision() ? Number(options.getRevision()) : -1, records);
      this.late?.();
      const fault = this.onAppend?.(stream, records);
      this.late = fault?.lands === 'late' ? append : undefined;
      if (!fault) return reply(null, appendResponse(append(), this.streams.visible(stream)?.last));
      if (fault.lands === true) append();
      if (fault.answer !== 'none') reply(failure(CODES[fault.answer], `Injected: ${fault.answer}`));
    });
  }

  private read(call: ReadCall): void {
    const options = call.request.getOptions()!;
    const stream = nameOf(options.getStream()!.getStreamIdentifier());
    const refusal = this.refusal(call.metadata, stream);
    if (refusal) return void call.emit('error', refusal);
    const fault = this.onRead?.(stream, Number(options.getCount()));
    const source = Readable.from(this.responses(stream, options, fault?.after ?? Infinity), { highWaterMark: 1 });
    this.traffic.reads += 1;
    this.traffic.openReads += 1;
    call.once('close', () => (this.traffic.openReads -= 1));
    source.pipe(call as Writable, { end: false });
    source.on('end', () => {
      const answer = fault?.answer ?? 'end';
      if (answer === 'end') call.end();
      else if (answer !== 'none') call.emit('error', failure(CODES[answer], `Injected: ${answer}`));
    });
  }

  private *responses(stream: string, options: messages.ReadReq.Options, limit: number) {
    if (limit === 0) return;
    const from = options.getStream()!;
    const identifier = from.getStreamIdentifier();
    const visible = this.streams.visible(stream);
    if (!visible) {
      yield new ReadResp().setStreamNotFound(new ReadResp.StreamNotFound().setStreamIdentifier(identifier));
      return;
    }
    const { first, last } = visible;
    const asked = from.hasRevision() ? Number(from.getRevision()) : from.hasEnd() ? Infinity : 0;
    const step = options.getReadDirection() === messages.ReadReq.Options.ReadDirection.BACKWARDS ? -1 : 1;
    let revision = step > 0 ? Math.max(asked, first) : Math.min(asked, last);
    for (let left = Math.min(limit, Number(options.getCount())); left > 0; left -= 1, revision += step) {
      if (revision < first || revision > last) return;
      const record = this.streams.records(stream)[revision]!;
      this.traffic.bytesRead += record.data.length;
      const event = recorded(record).setStreamIdentifier(identifier).setStreamRevision(`${revision}`);
      yield new ReadResp().setEvent(new ReadResp.ReadEvent().setEvent(event));
    }
  }
}

function supportedMethods(): features.SupportedMethods {
  const methods = ['read', 'append', 'batchappend'].map((name) =>
    new features.SupportedMethod().setServiceName('event_store.client.streams.streams').setMethodName(name),
  );
  return new features.SupportedMethods().setEventStoreServerVersion('24.10.0').setMethodsList(methods);
}

function sizeRefusal(records: readonly FakeRecord[]) {
  if (sizeOf(records) <= MAX_APPEND_BYTES) return undefined;
  const trailers = { exception: 'maximum-append-size-exceeded', 'maximum-append-size': `${MAX_APPEND_BYTES}` };
  return failure(grpc.status.INVALID_ARGUMENT, 'Maximum append size exceeded', trailers);
}

function proposed(request: messages.AppendReq): FakeRecord {
  const message = request.getProposedMessage()!;
  return {
    id: message.getId()!.getString(),
    type: message.getMetadataMap().get('type')!,
    contentType: message.getMetadataMap().get('content-type')!,
    data: message.getData_asU8(),
    metadata: message.getCustomMetadata_asU8(),
  };
}

function recorded({ id, type, contentType, data, metadata }: FakeRecord) {
  const event = new ReadResp.ReadEvent.RecordedEvent().setId(new shared.UUID().setString(id));
  event.getMetadataMap().set('type', type).set('content-type', contentType).set('created', '0');
  return event.setData(data).setCustomMetadata(metadata);
}

function appendResponse(revision: number | undefined, current: number | undefined): messages.AppendResp {
  if (revision !== undefined)
    return new AppendResp().setSuccess(new AppendResp.Success().setCurrentRevision(`${revision}`));
  const wrong = new AppendResp.WrongExpectedVersion();
  if (current === undefined) wrong.setCurrentNoStream(new shared.Empty());
  else wrong.setCurrentRevision(`${current}`);
  return new AppendResp().setWrongExpectedVersion(wrong);
}
