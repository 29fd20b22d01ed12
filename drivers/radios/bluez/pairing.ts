import { ignore, until } from '../../core/async.js';
import { BleError } from '../../core/errors.js';
import type { PairingAgent } from '../radio.js';
import type { Adapter } from './adapter.js';
import { agentObject } from './agent.js';
import type { Daemon } from './daemon.js';
import type { PairingCapability } from './capability.js';
import { daemonSaid, radioClosed } from './errors.js';
import type { Links } from './links.js';
import { serial } from '../serial.js';

const MANAGER = '/org/bluez';
const AGENT = '/ble_elements/agent';
/** Time to connect, and for a person to answer. */
const PAIR_TIMEOUT = 120_000;

/** Pairing in both directions. BlueZ allows a client one agent, so devices are paired one at a time. */
export class Pairing {
  readonly #adapter: Adapter;
  readonly #daemon: Daemon;
  readonly #links: Links;
  readonly #pairInTurn = serial();
  readonly #registerInTurn = serial();
  readonly #attempts = new Map<string, AbortController>();
  #outgoing: { id: string; agent?: PairingAgent } | undefined;
  #incoming: { agent: PairingAgent; capability: PairingCapability; release(): void } | undefined;
  #registered: { capability: PairingCapability; isDefault?: boolean; unexport(): void } | undefined;

  constructor(adapter: Adapter, links: Links) {
    this.#adapter = adapter;
    this.#daemon = adapter.daemon;
    this.#links = links;
    this.#daemon.objects.listen(({ kind, name }) => {
      if (name !== 'AgentManager1') return;
      if (kind === 'added') {
        this.#updateAgent().catch(ignore);
        return;
      }
      this.#registered?.unexport();
      this.#registered = undefined;
    });
  }

  async pair(id: string, agent?: PairingAgent): Promise<void> {
    if (this.#attempts.has(id)) {
      throw new BleError('not-permitted', 'The device is being paired already. Wait for that, or cancel it.');
    }
    const attempt = new AbortController();
    const { signal } = attempt;
    this.#attempts.set(id, attempt);
    try {
      await until(
        signal,
        this.#pairInTurn(() => this.#pair(id, agent, signal)),
      );
    } finally {
      if (this.#attempts.get(id) === attempt) this.#attempts.delete(id);
    }
  }

  cancel(id: string): void {
    this.#attempts.get(id)?.abort(new BleError('cancelled', 'Pairing was cancelled.'));
    this.#attempts.delete(id);
  }

  async accept(agent: PairingAgent, capability: PairingCapability): Promise<() => Promise<void>> {
    await this.#adapter.present();
    if (this.#incoming) {
      throw new BleError('not-permitted', 'This radio has an agent already. Withdraw that one first.');
    }
    const incoming = { agent, capability, release: this.#daemon.hold() };
    this.#incoming = incoming;
    const stop = async () => {
      incoming.release();
      if (this.#incoming === incoming) this.#incoming = undefined;
      await this.#updateAgent().catch(ignore);
    };
    try {
      await this.#updateAgent();
    } catch (error) {
      await stop();
      throw error;
    }
    return stop;
  }

  async close(): Promise<void> {
    for (const attempt of this.#attempts.values()) attempt.abort(radioClosed());
    this.#incoming?.release();
    this.#incoming = undefined;
    await this.#pairInTurn(async () => {});
  }

  async #pair(id: string, agent: PairingAgent | undefined, signal: AbortSignal) {
    const daemon = this.#daemon;
    const path = await this.#adapter.devicePath(id);
    await this.#links.settled(path);
    const { Paired, Connected } = daemon.objects.get('Device1', path) ?? {};
    if (Paired || signal.aborted) return;
    this.#outgoing = { id, agent };
    const keepLink = Connected ? ignore : daemon.atExit(() => daemon.call(path, 'Device1.Disconnect'));
    // Only while Pair is pending: with no pairing to cancel, the daemon deletes the device's keys.
    const cancel = () => {
      daemon.call(path, 'Device1.CancelPairing').catch(ignore);
    };
    try {
      await this.#updateAgent();
      signal.throwIfAborted();
      signal.addEventListener('abort', cancel);
      await daemon.call(path, 'Device1.Pair', undefined, { timeout: PAIR_TIMEOUT, signal });
    } catch (error) {
      if (!daemonSaid(error, /AlreadyExists/)) throw error;
    } finally {
      signal.removeEventListener('abort', cancel);
      this.#outgoing = undefined;
      keepLink();
      // Pairing made a link that no one asked for.
      if (!Connected && !this.#links.has(id)) void this.#links.hangUp(path);
      await this.#updateAgent().catch(ignore);
    }
  }

  /** Registers the agent that is needed now, if any. While one is registered, the system's own is not asked. */
  #updateAgent(): Promise<void> {
    const daemon = this.#daemon;
    return this.#registerInTurn(async () => {
      const outgoing = this.#outgoing && (this.#outgoing.agent ? 'KeyboardDisplay' : 'NoInputNoOutput');
      const capability = this.#incoming?.capability ?? outgoing;
      const before = this.#registered;
      if (before && (before.capability !== capability || (before.isDefault && !this.#incoming))) {
        this.#registered = undefined;
        await daemon.call(MANAGER, 'AgentManager1.UnregisterAgent', ['o', AGENT]).catch(ignore);
        before.unexport();
      }
      if (!capability) return;
      if (!this.#registered) {
        const unexport = daemon.export([agentObject(AGENT, (id) => this.#agentFor(id))]);
        await daemon.call(MANAGER, 'AgentManager1.RegisterAgent', ['os', AGENT, capability]);
        this.#registered = { capability, unexport };
      }
      const registered = this.#registered;
      if (!this.#incoming || registered.isDefault) return;
      await daemon.call(MANAGER, 'AgentManager1.RequestDefaultAgent', ['o', AGENT]);
      registered.isDefault = true;
    });
  }

  #agentFor(id: string): PairingAgent | undefined {
    if (this.#outgoing?.id !== id) return this.#incoming?.agent;
    // With no one to ask, agree only where there is no passkey to compare.
    return this.#outgoing.agent ?? ((prompt) => prompt.kind === 'confirm' && !prompt.passkey);
  }
}
