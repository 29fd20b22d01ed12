import { Driver } from '../../core/driver.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions, DriverProfile } from '../../core/options.js';
import type { DriverState } from '../../core/status.js';
import { hostOf, type Member } from './member.js';

export interface FamilyState {
  /** The `type` of the device that was found. Undefined until one has been recognized. */
  readonly model: string | undefined;
}

export interface Family<State extends DriverState, Options, Controls> {
  /** What an error calls one of them, such as "thermometer". */
  readonly noun: string;
  /** By `type`, in the order in which they are tried. */
  readonly members: Readonly<Record<string, Member<State, Options, Controls>>>;
}

type Profile = DriverProfile<object>;

/** The chooser lists every member's devices. What the core asks later is answered by the member that was found. */
function familyProfile(profiles: readonly Profile[], found: () => Profile | undefined): Profile {
  const merge = (parts: readonly (object | undefined)[]) =>
    Object.assign({}, ...parts) as Record<string, never>;
  const everyUnit = merge(profiles.map(({ units }) => units));
  return {
    filters: profiles.flatMap(({ filters = [] }) => filters),
    services: profiles.flatMap(({ services }) => services),
    state: { ...merge(profiles.map(({ state }) => state)), model: undefined },
    get streamed() {
      return found()?.streamed;
    },
    get units() {
      return found()?.units ?? everyUnit;
    },
    get battery() {
      return found()?.battery;
    },
  };
}

async function identify<State extends DriverState, Options, Controls>(
  { noun, members }: Family<State, Options, Controls>,
  gatt: Gatt,
  { name, model: knownModel }: DriverState & FamilyState,
) {
  for (const [model, member] of Object.entries(members)) {
    // The model is cleared when another device is chosen, so a reconnection need not search again.
    const isMatch = knownModel ? model === knownModel : await member.matches(gatt, name);
    if (isMatch) return { model, member };
  }
  const models = Object.keys(members).join(', ');
  throw new BleError('not-found', `This device is not a supported ${noun} (${models}). Choose another.`);
}

/** A driver for any of several protocols. It writes nothing to a device until it has recognized one of them. */
export abstract class FamilyDriver<
  State extends DriverState,
  Options extends DriverOptions = DriverOptions,
  Controls = void,
> extends Driver<State & FamilyState> {
  /** What the member's `setUp` gave for the latest link. It is there whenever a queued task runs. */
  protected controls: Controls | undefined;

  private readonly family: Family<State, Options, Controls>;

  constructor(family: Family<State, Options, Controls>, options?: Options) {
    const profiles = Object.values(family.members).map(({ profile }) => profile as Profile);
    const found = () => family.members[this.state.model ?? '']?.profile as Profile | undefined;
    super(familyProfile(profiles, found) as DriverProfile<never>, options);
    this.family = family;
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    const { model, member } = await identify(this.family, gatt, this.state);
    this.update({ model } as Partial<State & FamilyState>);
    this.controls = await member.setUp(gatt, hostOf<State, Options>(this as unknown as Driver<State>));
  }
}
