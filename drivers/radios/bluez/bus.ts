import type { Socket } from 'node:net';
import dbus, { type Message, type MessageBus } from 'dbus-native';
import { BleError } from '../../core/errors.js';
import { fromDaemon, noBus, refusal } from './errors.js';

export const PROPERTIES = 'org.freedesktop.DBus.Properties';

/** Values that carry their D-Bus type. Those that are undefined are left out. */
export type Typed = Record<string, readonly [signature: string, value: unknown]>;

const present = (values: Typed) => Object.entries(values).filter(([, [, value]]) => value !== undefined);

/** An `a{sv}` argument. */
export const dictionary = (values: Typed): unknown => present(values);

export interface CallOptions<Result> {
  /** In ms. 25,000 by default, as in libdbus. */
  timeout?: number;
  /** Stops waiting, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Runs before any signal that came after the reply, which code after `await` does not. */
  onReply?(result: Result): void;
}

/** An object of ours that the daemon reads and calls. */
export interface ExportedObject {
  readonly path: string;
  /** Without `org.bluez.`. */
  readonly interface: string;
  readonly properties?: Typed;
  readonly methods?: Record<string, [takes: string, gives: string, run: (...args: never[]) => unknown]>;
}

/** One connection to a message bus. It never keeps the process alive, and once lost it stays lost. */
export class Bus {
  readonly #client: MessageBus;
  readonly #socket: Socket;
  #failure: unknown;

  constructor(
    readonly address: string,
    onSignal: (signal: Message) => void,
    onLost: () => void,
  ) {
    try {
      // After a rejected login the library would go on to cookies, and fail with words about a missing file.
      const authMethods = address.startsWith('unix:') ? ['EXTERNAL'] : undefined;
      // `direct` leaves the greeting to us: the library's own throws where no one can catch it.
      this.#client = dbus.createClient({ busAddress: address, authMethods, direct: true, plainValues: true });
    } catch (error) {
      throw noBus(address, error);
    }
    const { connection } = this.#client;
    this.#socket = connection.stream as Socket;
    this.#socket.unref();
    connection.on('error', (error) => {
      this.#failure ??= error;
      this.#socket.destroy();
    });
    connection.on('close', onLost);
    // The library runs our methods a microtask late. Signals and replies wait as long, to stay in order.
    connection.on('message', (message) => {
      if (message.type === dbus.messageType.signal) queueMicrotask(() => onSignal(message));
    });
  }

  /** Greets the bus and asks it for the signals that the rules match. */
  async join(rules: readonly string[]): Promise<void> {
    try {
      await this.ask('Hello');
      for (const rule of rules) await this.ask('AddMatch', rule);
    } catch (error) {
      this.#socket.destroy();
      throw noBus(this.address, this.#failure ?? (error as Error).cause);
    }
  }

  /** Calls a method of the bus itself. */
  ask<Result>(member: string, argument?: string, options?: CallOptions<Result>): Promise<Result> {
    const name = 'org.freedesktop.DBus';
    const body = argument === undefined ? {} : { signature: 's', body: [argument] };
    return this.call(
      { destination: name, path: '/org/freedesktop/DBus', interface: name, member, ...body },
      options,
    );
  }

  call<Result>(message: Message, options: CallOptions<Result> = {}): Promise<Result> {
    const { timeout = 25_000, signal } = options;
    return new Promise((resolve, reject) => {
      const settle = (error: unknown, result: Result) => {
        if (error) return reject(signal?.aborted ? (signal.reason as Error) : fromDaemon(error));
        options.onReply?.(result);
        resolve(result);
      };
      try {
        this.#client.invoke(message, { timeout, signal }, (error, result: Result) =>
          queueMicrotask(() => settle(error, result)),
        );
      } catch (cause) {
        reject(new BleError('invalid-value', `D-Bus cannot carry that value. (${String(cause)})`, { cause }));
      }
    });
  }

  /** Serves objects to one peer, under an object manager at `root` if that is given. Returns the undo. */
  export(peer: string, objects: readonly ExportedObject[], root?: string): () => void {
    for (const { path, interface: name, properties = {}, methods = {} } of objects) {
      const members: Record<string, unknown> = {};
      const described = { name: `org.bluez.${name}`, properties: {}, methods: {} };
      for (const [key, [type, value]] of present(properties)) {
        members[key] = value;
        Object.assign(described.properties, { [key]: { type, access: 'read' } });
      }
      for (const [key, [takes, gives, run]] of Object.entries(methods)) {
        members[key] = async (...args: unknown[]) => {
          if ((args.pop() as Message).sender !== peer) throw refusal('NotAuthorized');
          const result = await run(...(args as never[]));
          return gives ? result : null;
        };
        Object.assign(described.methods, { [key]: [takes, gives, [], []] });
      }
      this.#client.exportInterface(members, path, described);
    }
    if (root) this.#client.exportObjectManager(root);
    return () => {
      if (root) this.#client.objectManagers.delete(root);
      for (const { path } of objects) this.#client.unexportInterface(path);
    };
  }

  emitChanged(path: string, name: string, values: Typed): void {
    const body = [`org.bluez.${name}`, dictionary(values), []];
    this.#client.sendSignal(path, PROPERTIES, 'PropertiesChanged', 'sa{sv}as', body);
  }

  /** Writes what the library is holding for the next tick, which a process that is ending does not have. */
  flush(): void {
    this.#socket.uncork();
  }

  close(): void {
    this.flush();
    this.#socket.destroy();
  }
}
