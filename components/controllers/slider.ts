import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { TouchIntent } from './touch.js';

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

interface Press {
  readonly intent: TouchIntent;
  /** Where the browser would have put the thumb, while the press is not known to be deliberate. */
  heldValue?: number;
}

/** The press that is under way on each slider. */
const presses = new WeakMap<HTMLInputElement, Press>();

const sliderOf = (event: Event) => event.currentTarget as HTMLInputElement;

/**
 * A range input that a scroll leaves alone. A native one jumps to a finger as it lands, before anyone knows that
 * the finger will scroll. The thumb goes back to `value` at every render. It needs `dragStyles`.
 */
export function renderSlider(options: SliderOptions): TemplateResult {
  const onCommit = () => options.onCommit?.();

  function onPointerDown(event: PointerEvent) {
    presses.set(sliderOf(event), { intent: new TouchIntent(event) });
  }

  function onInput(event: Event) {
    const slider = sliderOf(event);
    const press = presses.get(slider);
    if (!press || press.intent.state === 'deliberate') {
      options.onInput(slider.valueAsNumber);
      return;
    }
    press.heldValue = slider.valueAsNumber;
    slider.valueAsNumber = options.value;
  }

  function onPointerMove(event: PointerEvent) {
    const press = presses.get(sliderOf(event));
    press?.intent.follow(event);
    if (press?.intent.state !== 'deliberate' || press.heldValue === undefined) return;
    const value = press.heldValue;
    press.heldValue = undefined;
    options.onInput(value);
  }

  function onPointerEnd(event: PointerEvent) {
    onPointerMove(event);
    // A drag that ends where it began fires no `change`.
    onCommit();
  }

  /** The slider still hears of a finger after `pointercancel`, so a press lasts until the finger lifts. */
  const forgetPress = { handleEvent: (event: Event) => presses.delete(sliderOf(event)), passive: true };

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
    @blur=${onCommit}
    @pointerdown=${onPointerDown}
    @pointermove=${onPointerMove}
    @pointerup=${onPointerEnd}
    @pointercancel=${onPointerEnd}
    @touchend=${forgetPress}
    @touchcancel=${forgetPress}
    @keydown=${forgetPress}
  />`;
}
