// Only type-checked: the elements take whatever React's own do.
import type { CandleColorPicker } from 'ble-elements';
import { createRef } from 'react';

export const picker = (
  <candle-color-picker
    key="picker"
    ref={createRef<CandleColorPicker>()}
    className="wide"
    style={{ margin: 0 }}
    aria-label="Lamp"
    effect="pulse"
    onClick={(event) => event.currentTarget.value}
    onchange={(event) => event.currentTarget.value}
    onble-error={(event) => event.detail.error.code}
  />
);
