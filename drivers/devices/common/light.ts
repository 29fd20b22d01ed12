// What every light's driver has in common with the picker: types alone.
import type { DriverState } from '../../core/status.js';

/** The kinds of effect. Every light's own effects are named by these, and by a palette. */
export type LightEffect = 'none' | 'candle' | 'flash' | 'pulse' | 'rainbow' | 'rainbow-fade';

/** The fixed colours that an effect runs through. `spectrum` is all seven single ones. */
export type LightPalette =
  | 'red'
  | 'yellow'
  | 'green'
  | 'cyan'
  | 'blue'
  | 'magenta'
  | 'white'
  | 'red-green'
  | 'red-blue'
  | 'green-blue'
  | 'red-green-blue'
  | 'spectrum';

export interface EffectFeatures {
  /** Whether its speed can be set. */
  readonly speed: boolean;
  /** What it can run in. Left out if it takes any colour, or has only colours of its own. */
  readonly palettes?: readonly LightPalette[];
}

/** What one light can do, besides show a colour. */
export interface LightFeatures {
  readonly shape: 'candle' | 'lamp';
  readonly white: boolean;
  readonly effects: { readonly [Effect in LightEffect]?: EffectFeatures };
}

/** What a light shows. */
export interface LightOutput {
  /** `#rrggbb`, in lower case. */
  readonly color: string;
  /** The white LED, in percent. */
  readonly white: number;
  readonly effect: LightEffect;
  /** The palette of the running effect, on a light whose effects have them. */
  readonly effectPalette?: LightPalette;
  /** From 0 (slow) to 1 (fast). */
  readonly speed: number;
}

/** The output is undefined until it has been read or written. Off is `#000000` with no white and no effect. */
export interface LightState extends DriverState, Partial<LightOutput> {
  /** What the light can do. It is known once connected. Without it, a light can do what the Candle can. */
  readonly lightFeatures?: LightFeatures;
}

export interface EffectOptions {
  /** From 0 to 1. It stays as it was if left out. */
  speed?: number;
  /** By default the running effect keeps its own, and another takes the one nearest to the light's colour. */
  palette?: LightPalette;
}
