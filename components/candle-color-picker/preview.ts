import { css, html, type TemplateResult } from 'lit';
import { hexToRgb, rgbToHex } from '../../drivers/core/color.js';
import type { LightEffect, LightPalette } from '../../drivers/devices/common/light.js';
import { isRainbow } from './effects.js';

export interface Glow {
  color: string;
  /** In percent. */
  white: number;
  effect: LightEffect;
  effectPalette?: LightPalette;
}

const BYTE_MAX = 255;
/** A rainbow's animation turns this red through every hue. */
const RAINBOW_START = [255, 40, 40];

/** One cycle of an effect at its slowest and its fastest, in seconds. */
const SLOWEST = 3;
const FASTEST = 0.5;

/** The value of `--_period` for a speed from 0 to 1. */
export const periodOf = (speed: number): string => `${SLOWEST - (SLOWEST - FASTEST) * speed}s`;

/** How a light is drawn. A dim LED keeps its hue, so brightness is drawn as opacity. */
export interface Tint {
  hue: string;
  opacity: number;
}

export function tintOf({ color, white, effect }: Glow): Tint {
  const rgb = isRainbow(effect)
    ? RAINBOW_START
    : hexToRgb(color).map((byte) => byte + (white / 100) * BYTE_MAX);
  const peak = Math.max(...rgb);
  const hue = rgbToHex(rgb.map((byte) => Math.round((BYTE_MAX * byte) / Math.max(peak, 1))));
  return { hue, opacity: Math.sqrt(Math.min(1, peak / BYTE_MAX)) };
}

/** A drawing of the candle with this light in it. */
export function renderCandle(glow: Glow): TemplateResult {
  const { hue, opacity } = tintOf(glow);
  return html`<svg class="preview" part="preview" viewBox="0 0 80 140" aria-hidden="true">
    <path d="M20 72q0-6 20-6t20 6v46q0 7-20 7t-20-7z" fill="#2c2f38" />
    <g fill=${hue} opacity=${opacity}>
      <g class=${glow.effect}>
        <circle class="halo" cx="40" cy="58" r="28" />
        <path d="M20 72q0-6 20-6t20 6v46q0 7-20 7t-20-7z" opacity=".45" />
        <ellipse cx="40" cy="72" rx="20" ry="6" />
        <path d="M41 24c1 12 11 18 11 29a12 12 0 0 1-24 0c0-11 9-15 13-29" />
        <path d="M40 45c2 5 5 7 5 12a5 5 0 0 1-10 0c0-5 3-7 5-12" fill="#fffd" />
      </g>
    </g>
    <path d="M40 63v9" stroke="#5a5e6a" stroke-width="2" stroke-linecap="round" />
  </svg>`;
}

/** `--_period` is one cycle of the effect. */
export const previewStyles = css`
  .preview {
    border-radius: var(--_radius);
    background: #101218;
  }
  .halo {
    filter: blur(12px);
    opacity: 0.6;
  }
  .candle {
    animation: dim 0.9s ease-in-out infinite;
    --_dim: 0.7;
  }
  .pulse {
    animation: dim calc(var(--_period) * 2) ease-in-out infinite;
  }
  .flash {
    animation: dim var(--_period) step-end infinite;
  }
  .rainbow {
    animation: hues calc(var(--_period) * 3) steps(6) infinite;
  }
  .rainbow-fade {
    animation: hues calc(var(--_period) * 4) linear infinite;
  }
  @keyframes dim {
    50% {
      opacity: var(--_dim, 0.08);
    }
  }
  @keyframes hues {
    to {
      filter: hue-rotate(1turn);
    }
  }
`;
