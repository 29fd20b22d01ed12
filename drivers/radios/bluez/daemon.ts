import type { Message } from 'dbus-native';
import { ignore } from '../../core/async.js';
import type { InterfaceName } from './api.js';
import { Bus, PROPERTIES, type CallOptions, type ExportedObject, type Typed } from './bus.js';
import { noDaemon, radioClosed } from './errors.js';
import { atExit } from './exit.js';
import { ObjectTree, type ManagedObjects } from './objects.js';

const NAME = 'org.bluez';
const BUS = 'org.freedesktop.DBus';
const REJOIN_INTERVAL = 1000;

/** The only rules that are ever added, since the bus limits them. Signals are routed in this process. */
const RULES = [
  `type='signal',sender='${NAME}'`,
  `type='signal',sender='${BUS}',member='NameOwnerChanged',arg0='${NAME}'`,
];

type Arguments = readonly [signature: string, ...values: unknown[]];

/** bluetoothd, across its restarts and those of the bus. While it is away, it has no objects. */
export class Daemon {
  readonly objects = new ObjectTree();
  readonly #address: string;
  #bus: Bus | undefined;
  /** The unique name of this run of the daemon. Calls go to it, so none reaches a successor. */
  #owner: string | undefined;
  #joining: Promise<Bus> | undefined;
  #loading: Promise<void> | undefined;
  #holds = 0;
  #keepAlive: ReturnType<typeof setInterval> | undefined;
  #closed = false;

  constructor(address: string) {
    this.#address = address;
  }

  /** Resolves when `objects` is current. */
  async open(): Promise<void> {
    if (this.#closed) throw radioClosed();
    if (this.#owner) return;
    const release = this.hold();
    try {
      this.#loading ??= this.#load().finally(() => (this.#loading = undefined));
      await this.#loading;
    } catch (error) {
      if (!this.#closed) throw error;
    } finally {
      release();
    }
    if (this.#closed) throw radioClosed();
  }

  /** Keeps the process alive, and the bus joined, until the returned function is called. */
  hold(): () => void {
    let held = true;
    if (this.#holds === 0) {
      this.#keepAlive = setInterval(() => {
        this.open().catch(ignore);
      }, REJOIN_INTERVAL);
    }
    this.#holds++;
    return () => {
      if (held && !--this.#holds) clearInterval(this.#keepAlive);
      held = false;
    };
  }

  async call<Result = void>(
    path: string,
    method: `${InterfaceName}.${string}` | `Properties.${'Get' | 'Set'}`,
    [signature, ...body]: Arguments = [''],
    options?: CallOptions<Result>,
  ): Promise<Result> {
    if (!this.#bus || !this.#owner) throw this.#closed ? radioClosed() : noDaemon();
    const [name, member] = method.split('.');
    const target = { path, interface: name === 'Properties' ? PROPERTIES : `${NAME}.${name}`, member };
    const message = { destination: this.#owner, ...target, ...(signature && { signature, body }) };
    return this.#bus.call(message, options).finally(this.hold());
  }

  /** Sets, one by one, the properties that have a value. */
  async set(path: string, name: InterfaceName, values: Typed): Promise<void> {
    for (const [key, typed] of Object.entries(values)) {
      if (typed[1] !== undefined) {
        await this.call(path, 'Properties.Set', ['ssv', `${NAME}.${name}`, key, typed]);
      }
    }
  }

  /** Serves objects to this run of the daemon. Returns the undo. */
  export(objects: readonly ExportedObject[], root?: string): () => void {
    if (!this.#bus || !this.#owner) throw noDaemon();
    return this.#bus.export(this.#owner, objects, root);
  }

  emitChanged(path: string, name: InterfaceName, values: Typed): void {
    this.#bus?.emitChanged(path, name, values);
  }

  /** Sends the calls that `undo` makes at once if the process ends, until the returned function is called. */
  atExit(undo: () => Promise<unknown>): () => void {
    return atExit(() => {
      undo().catch(ignore);
      this.#bus?.flush();
    });
  }

  /** Makes `open()` reject from now on. Calls still go through, to release what is held. */
  refuseNewWork(): void {
    this.#closed = true;
  }

  close(): void {
    this.#bus?.close();
    this.#lose();
  }

  async #join(): Promise<Bus> {
    const bus = new Bus(
      this.#address,
      (signal) => this.#receive(signal),
      () => {
        if (this.#bus !== bus) return;
        this.#bus = undefined;
        this.#joining = undefined;
        this.#lose();
      },
    );
    this.#bus = bus;
    await bus.join(RULES);
    return bus;
  }

  async #load() {
    this.#joining ??= this.#join();
    const bus = await this.#joining.catch((error: unknown) => {
      this.#joining = undefined;
      throw error;
    });
    // Asked first, since a call to the name would wait on the bus's attempt to start a daemon.
    const owner = await bus.ask<string>('GetNameOwner', NAME);
    await bus.call<ManagedObjects>(
      { destination: owner, path: '/', interface: `${BUS}.ObjectManager`, member: 'GetManagedObjects' },
      {
        onReply: (objects) => {
          this.#owner = owner;
          this.objects.add(objects);
        },
      },
    );
  }

  #receive(signal: Message) {
    if (signal.sender === this.#owner) return this.objects.apply(signal);
    if (signal.sender !== BUS || signal.member !== 'NameOwnerChanged') return;
    this.#lose();
    const reopen = () => this.open().catch(ignore);
    // A load that is under way may have asked too early.
    if (signal.body?.[2]) void (this.#loading ?? Promise.resolve()).then(reopen, reopen);
  }

  #lose() {
    this.#owner = undefined;
    this.objects.clear();
  }
}
