import { defineCharacteristic, Driver } from '../../drivers/index.js';
import { BatteryPoweredDevice } from '../../drivers/radios/virtual/index.js';

const SERVICE = 0xaa00;
export const [LOGIN, LEVEL, POSE, ORDER, FEED] = [0xaa01, 0xaa02, 0xaa03, 0xaa04, 0xaa05];

const word = (uuid) =>
  defineCharacteristic({
    service: SERVICE,
    uuid,
    decode: (view) => view.getUint16(0),
    encode: (value) => Uint8Array.of(value >> 8, value),
  });

export const table = {
  login: word(LOGIN),
  level: word(LEVEL),
  pose: word(POSE),
  order: word(ORDER),
  feed: word(FEED),
};

/** A device with one of everything that the core handles. `received` has each write, and the link that it came on. */
export class VirtualGadget extends BatteryPoweredDevice {
  received = [];
  links = 0;
  loggedIn = false;
  subscriptions = 0;

  constructor(name = 'Gadget') {
    super({ name, advertisement: { services: [SERVICE] } });
    const writable = (kind, uuid) => ({
      uuid,
      properties: ['read', 'write'],
      value: [0, 0],
      write: ([high, low]) => {
        this.loggedIn ||= kind === 'login';
        this.received.push({ kind, value: (high << 8) | low, link: this.links });
      },
    });
    const feed = {
      uuid: FEED,
      properties: ['read', 'notify'],
      value: [0, 0],
      subscribe: () => void this.subscriptions++,
    };
    this.setServices([
      {
        uuid: SERVICE,
        characteristics: [
          writable('login', LOGIN),
          writable('level', LEVEL),
          writable('pose', POSE),
          writable('order', ORDER),
          feed,
        ],
      },
      this.batteryService,
    ]);
  }

  connectionChanged(connected) {
    this.loggedIn = false;
    if (connected) this.links++;
  }

  send(value) {
    this.notify(FEED, [value >> 8, value & 0xff]);
  }

  values(kind) {
    return this.received.filter((write) => write.kind === kind).map(({ value }) => value);
  }
}

export class GadgetDriver extends Driver {
  frames = [];
  /** How often each setting's write was begun. */
  tries = new Map();

  constructor(options?) {
    super(
      {
        filters: [{ services: [SERVICE] }],
        services: [SERVICE],
        state: { level: undefined, frame: undefined },
      },
      options,
    );
  }

  async setUp(gatt) {
    await gatt.write(table.login, 1);
    await gatt.watch(table.feed, (frame) => {
      this.frames.push(frame);
      this.update({ frame });
    });
    this.update({ level: await gatt.read(table.level) });
  }

  setLevel(wanted) {
    return this.setting('level', wanted, async (gatt, level) => {
      this.tries.set(level, (this.tries.get(level) ?? 0) + 1);
      await gatt.write(table.level, level);
      this.update({ level });
    });
  }

  move(pose, urgent?) {
    return this.motion((gatt) => gatt.write(table.pose, pose), urgent);
  }

  order(value) {
    return this.run((gatt) => gatt.write(table.order, value));
  }

  run(task) {
    return this.command(task);
  }
}

/** Writes pose 0 before it disconnects. */
export class RestingGadgetDriver extends GadgetDriver {
  tearDown(gatt) {
    return gatt.write(table.pose, 0);
  }
}
