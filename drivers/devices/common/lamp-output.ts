// A lamp shows one thing at a time: a colour, white, or one of its fixed effects.
import { hexToRgb } from '../../core/color.js';
import { DEFAULT_SPEED, OFF, type LightChange } from './light-changes.js';
import type { LightEffect, LightFeatures, LightOutput, LightPalette } from './light.js';
import { PALETTE_COLORS, soleColorOf } from './palettes.js';

/** The mode byte of each effect in each of its palettes. */
export type EffectModes = {
  readonly [Effect in LightEffect]?: { readonly [Palette in LightPalette]?: number };
};

/** A light's features, from its table of modes. */
export function effectsOf(
  modes: EffectModes,
  hasSpeed: (effect: LightEffect) => boolean,
): LightFeatures['effects'] {
  const entries = Object.entries(modes).map(([effect, byPalette]) => [
    effect,
    { speed: hasSpeed(effect as LightEffect), palettes: Object.keys(byPalette) },
  ]);
  return Object.fromEntries(entries) as LightFeatures['effects'];
}

/** Undefined for a steady light. */
export const modeOf = (modes: EffectModes, { effect, effectPalette }: LightOutput): number | undefined =>
  effectPalette && modes[effect]?.[effectPalette];

export function effectOfMode(modes: EffectModes, mode: number): LightChange | undefined {
  for (const [effect, byPalette] of Object.entries(modes)) {
    const [effectPalette] = Object.entries(byPalette).find(([, byte]) => byte === mode) ?? [];
    if (effectPalette) return { effect, effectPalette } as LightChange;
  }
  return undefined;
}

export const isOff = ({ color, white, effect }: LightOutput): boolean =>
  color === OFF.color && white === 0 && effect === 'none';

/** How alike two colours are in hue, whatever their brightness: the cosine of the angle between them. */
function likeness(color: string, other: string): number {
  const [red, green, blue] = hexToRgb(color);
  const [otherRed, otherGreen, otherBlue] = hexToRgb(other);
  const product = red * otherRed + green * otherGreen + blue * otherBlue;
  return product / (Math.hypot(red, green, blue) * Math.hypot(otherRed, otherGreen, otherBlue));
}

function defaultPalette(palettes: readonly LightPalette[], color: string): LightPalette | undefined {
  const likenessOf = (palette: LightPalette) => likeness(color, soleColorOf(palette) ?? color);
  const [nearest] = palettes.filter(soleColorOf).sort((a, b) => likenessOf(b) - likenessOf(a));
  return nearest ?? palettes.find((palette) => palette === 'spectrum');
}

/** Whether a change only ends a white that is not showing, or an effect on a lamp that has none. */
export function endsNothing(
  before: LightOutput | undefined,
  { color, white, effect }: LightChange,
  features: LightFeatures,
): boolean {
  if (color || white) return false;
  return effect ? Object.keys(features.effects).length === 0 : !before?.white;
}

/** What a lamp shows after a change. `before` is undefined if that is not known, and the result may be too. */
export function applyToLamp(
  before: LightOutput | undefined,
  change: LightChange,
  features: LightFeatures,
): LightOutput | undefined {
  const dark = { ...OFF, effectPalette: undefined, speed: change.speed ?? before?.speed ?? DEFAULT_SPEED };
  const { color, white, effect } = change;
  if (color) return { ...dark, color };
  if (white) return { ...dark, white };
  if (!effect) return before && { ...before, white: 0 };

  // An effect ends only when the lamp is given a colour, so one that has none gets white.
  if (effect === 'none') {
    return { ...dark, color: before?.color ?? PALETTE_COLORS.white, white: before?.white ?? 0 };
  }
  const litColor = before && before.color !== OFF.color ? before.color : PALETTE_COLORS.white;
  const kept = effect === before?.effect ? before.effectPalette : undefined;
  const palettes = features.effects[effect]?.palettes ?? [];
  const effectPalette = change.effectPalette ?? kept ?? defaultPalette(palettes, litColor);
  return { ...dark, effect, effectPalette, color: (effectPalette && soleColorOf(effectPalette)) ?? litColor };
}
