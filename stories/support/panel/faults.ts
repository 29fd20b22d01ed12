// A fault with `set` lasts until it is switched off. One with `cause` happens once.

const SLOW_LATENCY = 400;
const USUAL_LATENCY = 15;

export const OUT_OF_RANGE = {
  label: 'Out of range',
  set: ({ radio }, on) => radio.setConditions({ inRange: !on }),
};

export const ADAPTER_OFF = {
  label: 'Adapter off',
  set({ radio }, on) {
    radio.powered = !on;
  },
};

export const SLOW_LINK = {
  label: `Slow link (${SLOW_LATENCY} ms)`,
  set({ radio }, on) {
    radio.latency = on ? SLOW_LATENCY : USUAL_LATENCY;
  },
};

export const PAIRING_REQUIRED = {
  label: 'Pairing required',
  set: ({ radio }, on) => radio.setConditions({ pairingRequired: on, paired: !on }),
};

export const FORGOTTEN = {
  label: 'Forgotten by the browser',
  set: ({ radio }, on) => radio.setConditions({ forgotten: on, inRange: !on }),
};

const HIDDEN_SERVICES = {
  label: 'Services hidden',
  set({ radio, device }, on) {
    radio.setConditions({ hiddenServices: on ? device.services.map(({ uuid }) => uuid) : [] });
    radio.drop();
  },
};

const injected = (label, fault) => ({ label, cause: ({ radio }) => radio.inject(fault) });

/** A fault in connecting or setting up shows only on the next connection, so the link is dropped too. */
const onReconnect = (label, fault) => ({
  label,
  cause({ radio }) {
    radio.inject(fault);
    radio.drop();
  },
});

const quirks = (label, ...names) => ({
  label,
  set({ radio }, on) {
    for (const name of names) radio.quirks[name] = on;
    radio.drop();
  },
});

export const FAULT_GROUPS = [
  {
    name: 'Link',
    faults: [
      OUT_OF_RANGE,
      SLOW_LINK,
      ADAPTER_OFF,
      { label: 'Drop the link', cause: ({ radio }) => radio.drop() },
    ],
  },
  {
    name: 'Connecting',
    faults: [
      PAIRING_REQUIRED,
      FORGOTTEN,
      HIDDEN_SERVICES,
      onReconnect('Fail three times', { on: 'connect', effect: 'fail', times: 3 }),
      onReconnect('Hang', { on: 'connect', effect: 'hang' }),
      onReconnect('Answer late', { on: 'connect', effect: 'late' }),
      onReconnect('Drop in setup', { on: 'discover', effect: 'drop' }),
      onReconnect('Refuse to notify', { on: 'subscribe', effect: 'fail', times: Infinity }),
    ],
  },
  {
    name: 'The next write',
    faults: [
      injected('Fails', { on: 'write', effect: 'fail' }),
      injected('Hangs', { on: 'write', effect: 'hang' }),
      injected('Finds it busy', { on: 'write', effect: 'busy', times: 3 }),
      injected('Drops the link', { on: 'write', effect: 'drop' }),
    ],
  },
  {
    name: 'Browser quirks',
    faults: [
      quirks('Behave like Bluefy', 'upperCaseUuids', 'missingMembers'),
      quirks('Pad every value', 'paddedViews'),
    ],
  },
];
