import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

export interface SliderOptions {
  /** Tells an element's sliders apart in its styles. */
  name: string;
  label: string;
  min: number;
  max: number;
  step?: number;
  value: number;
  valueText: string;
  /** A person has moved the thumb. */
  onInput(value: number): void;
  /** They have let go. It may also be called when nothing has moved. */
  onCommit?(): void;
}

/** A range input. Its thumb goes back to `value` at every render. It needs `dragStyles`. */
export function renderSlider(options: SliderOptions): TemplateResult {
  const onInput = (event: Event) => options.onInput((event.target as HTMLInputElement).valueAsNumber);
  // A drag that ends where it began fires no `change`.
  const onCommit = () => options.onCommit?.();
  return html`<input
    type="range"
    part="slider"
    name=${options.name}
    min=${options.min}
    max=${options.max}
    step=${options.step ?? 1}
    aria-label=${options.label}
    aria-valuetext=${options.valueText}
    .value=${live(`${options.value}`)}
    @input=${onInput}
    @change=${onCommit}
    @pointerup=${onCommit}
    @pointercancel=${onCommit}
    @blur=${onCommit}
  />`;
}
