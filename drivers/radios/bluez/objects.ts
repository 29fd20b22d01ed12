import type { Message } from 'dbus-native';
import { until } from '../../core/async.js';
import { Emitter } from '../emitter.js';
import type { InterfaceName, Interfaces } from './api.js';

type Properties = Record<string, unknown>;
export type ManagedObjects = Record<string, Record<string, Properties>>;

/** `values` has all the properties of an interface that was added, and the new ones of one that changed. */
export type Change = {
  [Name in InterfaceName]: {
    readonly kind: 'added' | 'changed' | 'removed';
    readonly path: string;
    readonly name: Name;
    readonly values: Partial<Interfaces[Name]>;
  };
}[InterfaceName];

const short = (name: string) => name.replace('org.bluez.', '');

/** A copy of the daemon's objects, which its signals keep current. */
export class ObjectTree {
  /** By interface, then by path. */
  readonly #objects = new Map<string, Map<string, Properties>>();
  readonly #changes = new Emitter<Change>();
  readonly listen = this.#changes.listen;

  get<Name extends InterfaceName>(name: Name, path: string | undefined): Interfaces[Name] | undefined {
    return this.#objects.get(name)?.get(path ?? '') as Interfaces[Name] | undefined;
  }

  /** The objects below a path that have the interface, in the order of their paths. */
  list<Name extends InterfaceName>(name: Name, parent = ''): [path: string, properties: Interfaces[Name]][] {
    return [...(this.#objects.get(name) ?? [])]
      .filter(([path]) => path.startsWith(`${parent}/`))
      .sort(([a], [b]) => (a < b ? -1 : 1)) as [string, Interfaces[Name]][];
  }

  /** Waits until the test passes, and tells whether it did within `ms`. Rejects when the signal aborts. */
  async waitFor(test: () => unknown, ms: number, signal = new AbortController().signal): Promise<boolean> {
    signal.throwIfAborted();
    if (test()) return true;
    let settle: (passed: boolean) => void;
    const settled = new Promise<boolean>((resolve) => (settle = resolve));
    const timer = setTimeout(() => settle(false), ms);
    const stop = this.listen(() => test() && settle(true));
    try {
      return await until(signal, settled);
    } finally {
      clearTimeout(timer);
      stop();
    }
  }

  /** Adds all of the objects before it announces any, so that a listener sees a whole tree. */
  add(objects: ManagedObjects): void {
    const added = Object.entries(objects).flatMap(([path, interfaces]) =>
      Object.entries(interfaces).map(([name, values]) => [path, short(name), values] as const),
    );
    for (const [path, name, values] of added) {
      this.#objects.set(name, (this.#objects.get(name) ?? new Map<string, Properties>()).set(path, values));
    }
    for (const [path, name, values] of added) this.#emit('added', path, name, values);
  }

  apply({ member, path = '', body = [] }: Message): void {
    if (member === 'InterfacesAdded') this.add({ [body[0] as string]: body[1] as ManagedObjects[string] });
    else if (member === 'InterfacesRemoved') {
      for (const name of body[1] as string[]) this.#remove(body[0] as string, short(name));
    } else if (member === 'PropertiesChanged') {
      const [name, values, invalidated] = body as [string, Properties, string[]];
      const properties = this.#objects.get(short(name))?.get(path);
      if (!properties) return;
      Object.assign(properties, values);
      for (const key of invalidated) delete properties[key];
      this.#emit('changed', path, short(name), values);
    }
  }

  /** Removes children before their parents, as the daemon does. */
  clear(): void {
    const all = [...this.#objects].flatMap(([name, paths]) =>
      [...paths.keys()].map((path) => ({ path, name })),
    );
    for (const { path, name } of all.sort((a, b) => b.path.length - a.path.length)) this.#remove(path, name);
  }

  #remove(path: string, name: string) {
    if (this.#objects.get(name)?.delete(path)) this.#emit('removed', path, name, {});
  }

  #emit(kind: Change['kind'], path: string, name: string, values: Properties) {
    this.#changes.emit({ kind, path, name, values } as Change);
  }
}
