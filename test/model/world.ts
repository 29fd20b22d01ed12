import FakeTimers from '@sinonjs/fake-timers';
import '../../components/ble-battery/define.js';
import { DriverElement } from '../../components/base/driver-element.js';
import { BleError, freshnessOf } from '../../drivers/index.js';
import { createBluetooth, VirtualRadio } from '../../drivers/radios/virtual/index.js';
import { FEED, GadgetDriver, RestingGadgetDriver, table, VirtualGadget } from '../support/gadget.js';

const FAKED = [
  'setTimeout',
  'clearTimeout',
  'setInterval',
  'clearInterval',
  'Date',
  'performance',
  'requestAnimationFrame',
  'cancelAnimationFrame',
];
const BATTERY_LEVEL = 0x2a19;

let problems = [];
const expect = (holds, what) => holds || problems.push(what);
addEventListener('unhandledrejection', ({ reason }) => problems.push(`unhandled rejection: ${reason}`));
addEventListener('error', ({ message }) => problems.push(`uncaught: ${message}`));

/** Watches the feed while it is in the page and connected, so that moving it starts and stops a watcher. */
customElements.define(
  'feed-view',
  class extends DriverElement {
    frames = [];

    stateChanged(state, previous) {
      if (previous && state.status === previous.status) return;
      void this.watching?.then((stop) => stop?.());
      const listener = (value) => this.watching === watching && this.frames.push(value);
      const watching = (this.watching = this.live
        ? this.source.run((gatt) => gatt.watch(table.feed, listener)).catch(() => {})
        : undefined);
    }
  },
);

/** Reports two operations on the air at once. The radio would refuse the second, and a retry would hide it. */
function forbidOverlap(radio, device) {
  const onAir = new Map();
  for (const name of ['discover', 'read', 'write', 'subscribe', 'unsubscribe']) {
    const operate = radio[name].bind(radio);
    radio[name] = (...args) => {
      if (!device.connected) return operate(...args);
      const link = device.links;
      expect(!onAir.has(link), `${name} overlaps ${onAir.get(link)}`);
      onAir.set(link, name);
      return operate(...args).finally(() => onAir.delete(link));
    };
  }
}

class World {
  device = new VirtualGadget();
  calls = [];
  serial = 0;
  delivered = 0;
  liveValues = 0;

  constructor({ latency, quirks }, clock) {
    this.clock = clock;
    this.radio = new VirtualRadio([this.device], { latency, quirks });
    forbidOverlap(this.radio, this.device);
    const bluetooth = createBluetooth(this.radio);
    this.places = [0, 1].map(() => document.body.appendChild(document.createElement('div')));
    this.users = [new GadgetDriver({ bluetooth }), new RestingGadgetDriver({ bluetooth })].map((driver) => {
      const elements = ['ble-battery', 'feed-view'].map((tag) =>
        Object.assign(document.createElement(tag), { driver }),
      );
      const user = { driver, elements, wanted: false, endings: 0, changes: 0, status: 'disconnected' };
      this.trackReports(user);
      driver.subscribe(({ status }) => {
        if (status === user.status) return;
        user.status = status;
        user.changes++;
        if (status === 'disconnected') user.endings++;
        else expect(user.wanted, `${status} after a deliberate disconnect`);
      });
      return user;
    });
  }

  /** Notes, apart from the driver's own record, the device's link on which each field was last published. */
  trackReports(user) {
    const { update } = user.driver;
    user.reportedOn = {};
    user.driver.update = (patch) => {
      for (const field in patch) user.reportedOn[field] = this.device.links;
      update(patch);
    };
  }

  checkFreshness() {
    for (const { driver, reportedOn } of this.users) {
      for (const field of ['level', 'frame']) {
        if (freshnessOf(driver, field).state !== 'live') continue;
        this.liveValues++;
        expect(
          this.device.connected && reportedOn[field] === this.device.links,
          `${field} is live, and this link did not report it`,
        );
      }
      if (driver.state.status === 'connected') {
        expect(freshnessOf(driver, 'level').state === 'live', 'a value that this link reported is not live');
      }
    }
  }

  /** Records a call, and later how it settled. `make` gets a number that no other call has. */
  call(kind, who, make) {
    const { driver, endings, status } = this.users[who];
    const call = { kind, who, endings, status, value: ++this.serial, link: this.device.links };
    this.calls.push(call);
    make(driver, call.value).then(
      () => (call.outcome = 'done'),
      (error) =>
        (call.outcome = error instanceof BleError ? error.code : problems.push(`${kind} threw ${error}`)),
    );
  }

  connect({ who, chooser }) {
    this.users[who].wanted = true;
    const device = chooser ? undefined : this.users.map(({ driver }) => driver.device).find(Boolean);
    this.call('connect', who, (driver) => driver.connect({ device }));
  }

  disconnect({ who }) {
    this.users[who].wanted = false;
    this.call('disconnect', who, (driver) => driver.disconnect());
  }

  set = ({ who }) => this.call('level', who, (driver, value) => driver.setLevel(value));
  move = ({ who, urgent }) => this.call('pose', who, (driver, value) => driver.move(value, urgent));
  order = ({ who }) => this.call('order', who, (driver, value) => driver.order(value));
  read = ({ who }) => this.call('read', who, (driver) => driver.run((gatt) => gatt.read(table.feed)));
  inject = ({ fault }) => void this.radio.inject(fault);
  drop = () => this.radio.drop();
  heal = () => this.radio.heal();
  wait = ({ ms }) => this.clock.tickAsync(ms);

  notify() {
    const value = ++this.serial;
    const listening = this.users.filter(({ status }) => status === 'connected');
    this.calls.push(
      ...listening.map((user) => ({ kind: 'frame', user, value, changes: user.changes, outcome: 'done' })),
    );
    this.device.send(value);
  }

  moveElement({ who, place }) {
    for (const element of this.users[who].elements) {
      if (this.places[place]) this.places[place].append(element);
      else element.remove();
    }
  }

  condition({ condition }) {
    if (condition === 'power') this.radio.powered = false;
    else {
      this.radio.setConditions(
        {
          range: { inRange: false },
          forgotten: { forgotten: true },
          pairing: { pairingRequired: true, paired: false },
          service: { hiddenServices: [0xaa00] },
        }[condition],
      );
    }
  }

  checkStatus() {
    const { device } = this;
    for (const { driver } of this.users) {
      if (driver.state.status !== 'connected') continue;
      expect(
        device.connected && device.loggedIn && device.isSubscribed(FEED),
        '"connected" with a link that is not ready',
      );
    }
  }

  /** With every fault gone and time to spare. */
  checkAtRest() {
    const { device, users, calls } = this;
    const connected = users.filter(({ status }) => status === 'connected');
    expect(
      users.every(({ status }) => /^(dis)?connected$/.test(status)),
      'still connecting',
    );
    expect(device.connected === connected.length > 0, 'the link disagrees with the statuses');
    expect(connected.length || !device.isSubscribed(BATTERY_LEVEL), 'still subscribed');

    for (const call of calls) {
      const { kind, value, outcome } = call;
      const arrivals = device.received.filter((write) => write.kind === kind && write.value === value);
      expect(outcome, `${kind} never settled`);
      if (kind === 'pose' || kind === 'order') {
        expect(
          arrivals.length <= 1 && arrivals.every(({ link }) => link === call.link),
          `${kind} was replayed`,
        );
      }
      if (kind === 'order' && outcome === 'done')
        expect(arrivals.length, 'a command resolved and never arrived');
      // One that waits behind a read is lost if the link ends first.
      if (kind === 'frame' && call.changes === call.user.changes) {
        expect(call.user.driver.frames.includes(value), 'a notification was lost');
        this.delivered++;
      }
    }

    users.forEach(({ driver, elements, endings }, who) => {
      const rising = (values) => values.every((value, at) => !at || value > values[at - 1]);
      const own = (kind) =>
        device.values(kind).filter((value) => calls.some((call) => call.value === value && call.who === who));
      expect(
        rising(driver.frames) && rising(elements[1].frames),
        'a notification came twice or out of order',
      );
      expect(rising(own('order')) && rising([...new Set(own('level'))]), 'writes out of order');

      const last = calls.findLast((call) => call.kind === 'level' && call.who === who);
      if (last?.outcome === 'done')
        expect(own('level').at(-1) === last.value, 'the last setting did not land');
      const hadItsChance = last?.endings === endings && !/^(disconnected|choosing)$/.test(last.status);
      if (hadItsChance && last.outcome === 'disconnected')
        expect(driver.tries.get(last.value) >= 3, 'the last setting was dropped');
    });
  }
}

/** Plays one schedule, and throws what did not hold. Gives counts of what it exercised. */
export async function play({ steps, connected, ...setting }) {
  const clock = FakeTimers.install({ toFake: FAKED });
  const random = Math.random;
  let draws = 0;
  Math.random = () => (++draws * 0.618) % 1;
  problems = [];
  const world = new World(setting, clock);
  try {
    for (let who = 0; who < connected; who++) {
      world.connect({ who });
      await clock.tickAsync(1000);
    }
    for (const step of steps) {
      const waiting = world[step.name](step);
      if (waiting) await waiting;
      world.checkStatus();
      world.checkFreshness();
    }
    world.heal();
    await clock.tickAsync(70_000);
    world.checkStatus();
    world.checkFreshness();
    world.checkAtRest();
  } finally {
    for (const who of [0, 1]) world.disconnect({ who });
    for (const place of world.places) place.remove();
    await clock.tickAsync(20_000);
    expect(!world.device.connected && !clock.countTimers(), 'a link or a timer is left');
    clock.uninstall();
    Math.random = random;
  }
  if (problems.length) throw new Error(problems.join('; '));
  const { device, delivered, liveValues } = world;
  return {
    links: device.links,
    settings: device.values('level').length,
    commands: device.values('order').length,
    delivered,
    liveValues,
  };
}
