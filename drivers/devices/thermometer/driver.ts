import { FamilyDriver } from '../common/family.js';
import type { ThermometerState } from '../common/probes.js';
import type { IbbqOptions } from '../ibbq/member.js';
import type { MeaterOptions } from '../meater/member.js';
import { members } from './members.js';

/** Each member takes the options that are its own. */
export type ThermometerOptions = IbbqOptions & MeaterOptions;

/** Any meat thermometer that the kit knows. `state.model` says which was found. */
export class ThermometerDriver extends FamilyDriver<ThermometerState, ThermometerOptions> {
  constructor(options?: ThermometerOptions) {
    super({ noun: 'thermometer', members }, options);
  }
}
