import { ignore } from '../../core/async.js';
import { GraphConnection, wantedUuid, type DeviceContext } from './connection.js';
import type { GraphDevice } from './device.js';
import { notAuthorized, serverDisconnected, toDomError } from './dom-errors.js';
import { fire } from './events.js';
import { defineInterface } from './interface.js';
import { findServices, type GraphService } from './service.js';

const LATE_EVENT_DELAY = 50;

export class GraphServer {
  declare readonly device: GraphDevice;
  readonly #context: DeviceContext;
  #attempt: { promise: Promise<GraphServer>; cancel(): void } | undefined;

  constructor(device: GraphDevice, context: DeviceContext) {
    defineInterface(this, 'BluetoothRemoteGATTServer', { device });
    this.#context = context;
  }

  get connected(): boolean {
    return !!this.#context.connection;
  }

  async connect(): Promise<GraphServer> {
    if (this.#context.isForgotten) throw notAuthorized();
    if (this.connected) return this;
    if (this.#attempt) return this.#attempt.promise;
    const context = this.#context;
    let cancel = ignore;
    const promise = new Promise<GraphServer>((resolve, reject) => {
      let cancelled = false;
      cancel = () => {
        cancelled = true;
        reject(new DOMException('The GATT connect attempt was cancelled.', 'AbortError'));
      };
      context.radio.connect(context.id, context.grant.request).then(
        () => {
          if (cancelled) return;
          this.#settle(promise);
          context.connection ??= new GraphConnection(context);
          resolve(this);
        },
        (thrown: unknown) => {
          this.#settle(promise);
          reject(toDomError(thrown));
        },
      );
    });
    this.#attempt = { promise, cancel };
    return promise;
  }

  disconnect(): void {
    const context = this.#context;
    const { disconnectEvent = 'sync', uncancellableConnect } = context.quirks;
    const attempt = this.#attempt;
    const { connection } = context;
    this.#attempt = undefined;
    const cancelsAttempt = attempt !== undefined && (!uncancellableConnect || context.isForgotten);
    if (!connection && !cancelsAttempt) return;
    attempt?.cancel();
    connection?.receivers.clear();
    context.connection = undefined;
    context.radio.disconnect(context.id).catch(ignore);
    const announce = () => fire(this.device, 'gattserverdisconnected');
    if (connection && disconnectEvent === 'sync') announce();
    if (connection && disconnectEvent === 'late') setTimeout(announce, LATE_EVENT_DELAY);
  }

  async getPrimaryService(what: BluetoothServiceUUID): Promise<GraphService | undefined> {
    return (await this.getPrimaryServices(what ?? ''))[0];
  }

  async getPrimaryServices(what?: BluetoothServiceUUID): Promise<GraphService[]> {
    const uuid = wantedUuid('Service', what);
    const { connection } = this.#context;
    if (!connection) throw serverDisconnected('retrieve services');
    return findServices(this.device, connection, uuid, ({ primary }) => primary);
  }

  #settle(promise: Promise<GraphServer>) {
    if (this.#attempt?.promise === promise) this.#attempt = undefined;
  }
}
