import type { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import { internalsOf } from '../../core/internals.js';
import type { DriverOptions, DriverProfile } from '../../core/options.js';
import type { UpdateOptions } from '../../core/reports.js';
import type { DriverState } from '../../core/status.js';

/** What a member may use of the driver that runs it, which is its own class or its family's. */
export interface MemberHost<State, Options = DriverOptions> {
  /** What the driver was constructed with. */
  readonly options: Options;
  readonly state: () => State;
  readonly update: (patch: Partial<State>, options?: UpdateOptions) => void;
  readonly command: <Result>(task: (gatt: Gatt) => Promise<Result>) => Promise<Result>;
}

/**
 * One protocol of a family, such as the thermometers. It is written once, and serves both its own driver class and
 * the family's. It keeps nothing between links but what is in the state.
 */
export interface Member<State extends DriverState, Options = DriverOptions, Controls = void> {
  /** Its `state` must fit the whole family. What only this member knows, such as a capability, `setUp` publishes. */
  readonly profile: DriverProfile<Omit<State, keyof DriverState>> & { filters: BluetoothLEScanFilter[] };
  /** Whether the device speaks this protocol. The device may be anything, so this only looks attributes up. */
  matches(gatt: Gatt, name: string | undefined): Promise<boolean>;
  /** As a driver's `setUp`. It gives what the driver's methods need on this link, if they need anything. */
  setUp(gatt: Gatt, host: MemberHost<State, Options>): Promise<Controls>;
}

/** A function and no base class, since a new member of a released driver might clash with a subclass's own. */
export function hostOf<State extends DriverState, Options = DriverOptions>(
  driver: Driver<State>,
): MemberHost<State, Options> {
  return {
    options: internalsOf(driver)?.options as Options,
    state: () => driver.state,
    update: driver['update'],
    command: (task) => driver['command'](task),
  };
}
