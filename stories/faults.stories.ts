import { html } from 'lit';
import '../components/ble-battery/define.js';
import '../components/candle-color-picker/define.js';
import { candle } from './support/candle.js';
import { connected, onDevice } from './support/stage.js';

export default { title: 'Guides/Faults', tags: ['!autodocs'] };

/** A fault in connecting or setting up shows only on the next connection, so the link is dropped too. */
const onReconnect = (fault) => (radio) => {
  radio.inject(fault);
  radio.drop();
};

const withQuirks = (quirks) => (radio) => {
  Object.assign(radio.quirks, quirks);
  radio.drop();
};

const FAULTS = {
  'Drop the link': (radio) => radio.drop(),
  'Fail three connects': onReconnect({ on: 'connect', effect: 'fail', times: 3 }),
  'Hang a connect': onReconnect({ on: 'connect', effect: 'hang' }),
  'Connect too late': onReconnect({ on: 'connect', effect: 'late' }),
  'Drop during set-up': onReconnect({ on: 'read', effect: 'drop' }),
  'Refuse subscriptions': onReconnect({ on: 'subscribe', effect: 'fail', times: Infinity }),
  'Never answer the next write': (radio) => radio.inject({ on: 'write', effect: 'hang' }),
  'Be busy for the next write': (radio) => radio.inject({ on: 'write', effect: 'busy', times: 3 }),
  'Slow the link to 400 ms': (radio) => (radio.latency = 400),
  'Hide the service': (radio) => {
    radio.setConditions({ hiddenServices: [0xff02] });
    radio.drop();
  },
  'Switch the adapter off': (radio) => (radio.powered = false),
  'Require pairing': (radio) => radio.setConditions({ pairingRequired: true, paired: false }),
  'Forget the device': (radio) => radio.setConditions({ forgotten: true, inRange: false }),
  'Behave like Bluefy': withQuirks({ upperCaseUuids: true, missingMembers: true }),
  'Pad every value': withQuirks({ paddedViews: true }),
  'Undo all of these': (radio) => {
    for (const quirk of Object.keys(radio.quirks)) delete radio.quirks[quirk];
    radio.latency = 15;
    radio.heal();
  },
};

export const Faults = onDevice(
  {
    ...candle,
    scene: connected,
    bench: (rig) =>
      html`${candle.bench(rig)}
      ${Object.entries(FAULTS).map(([name, cause]) => html`<button @click=${() => cause(rig.radio)}>${name}</button>`)}`,
  },
  (driver) =>
    html`<ble-battery .driver=${driver}></ble-battery
      ><candle-color-picker .driver=${driver}></candle-color-picker>`,
);
