// What the panel shows of a virtual device, and what a hand could do to it. Each is found by what the device has.
import { html, nothing } from 'lit';
import { renderRobot } from '../../../components/robot-pad/drawing.js';
import { rgbToHex } from '../../../drivers/core/color.js';
import { poseOf, SERVOS } from '../../../drivers/devices/robot/pose.js';
import './candle-view.js';

const HALF_HOUR = 1_800_000;
const FRAME_INTERVAL = 1000;
const LOW_BATTERY = 8;
const FULL_BATTERY = 100;
const STANDING_ANGLE = 90;

const readout = (label, value) =>
  html`<div class="readout"><span class="muted">${label}</span><b>${value}</b></div>`;

const degrees = (celsius) => (celsius === null ? '–' : `${celsius.toFixed(1)}°`);

/** An action that assigns to the device. */
const assign = (device, label, change) => ({ label, run: () => Object.assign(device, change) });

const candle = (device) => ({
  view: html`<virtual-candle-view class="drawing" .light=${device.light}></virtual-candle-view>`,
  actions: [{ label: 'Blow', run: () => device.blow() }],
});

function lamp(device) {
  const { on, rgb } = device.light;
  return {
    view: readout('Light', on ? rgbToHex(rgb) : 'Off'),
    actions: [{ label: 'Press the remote’s power button', run: () => device.set({ on: !on }) }],
  };
}

function thermometer(device) {
  const isPlugged = device.probes[0] !== null;
  return {
    view: device.probes.map((celsius, at) => readout(`Probe ${at + 1}`, degrees(celsius))),
    actions: [
      { label: 'Skip 30 minutes', run: () => device.fastForward(HALF_HOUR) },
      isPlugged
        ? { label: 'Unplug probe 1', run: () => device.unplug(1) }
        : { label: 'Plug in probe 1', run: () => device.plug(1) },
      device.interval
        ? assign(device, 'Stop sending', { interval: 0 })
        : assign(device, 'Send again', { interval: FRAME_INTERVAL }),
    ],
  };
}

const strap = (device) => ({
  view: readout('Pulse', `${device.bpm} bpm`),
  actions: [
    assign(device, 'Rest', { bpm: 62 }),
    assign(device, 'Sprint', { bpm: 178 }),
    assign(device, device.contact ? 'Take it off' : 'Put it on', { contact: !device.contact }),
    assign(device, device.paused ? 'Send again' : 'Stop sending', { paused: !device.paused }),
  ],
});

function robot({ servos }) {
  const isAsleep = SERVOS.every((servo) => servos[servo] === null);
  const pose = poseOf((servo) => servos[servo] ?? STANDING_ANGLE);
  return { view: html`<div class="drawing">${renderRobot(pose, isAsleep)}</div>` };
}

const roomSensor = (device) => ({
  view: readout('Temperature', degrees(device.temperature)),
  actions: [assign(device, 'Warm it', { temperature: 31 }), assign(device, 'Cool it', { temperature: 4 })],
});

const standardSensor = (device) => ({
  view: readout('Temperature', degrees(device.readings.temperature)),
  actions: [
    { label: 'Warm it', run: () => device.set({ temperature: 31 }) },
    { label: 'Lose the reading', run: () => device.set({ temperature: null }) },
  ],
});

const board = (device) => ({ actions: [{ label: 'Print a line', run: () => device.print('Hello\n') }] });

function kindOf(device) {
  if ('blow' in device) return candle(device);
  if ('light' in device) return lamp(device);
  if ('probes' in device) return thermometer(device);
  if ('bpm' in device) return strap(device);
  if ('servos' in device) return robot(device);
  if ('humidity' in device) return roomSensor(device);
  if ('readings' in device && 'set' in device) return standardSensor(device);
  if ('print' in device) return board(device);
  return {};
}

function batteryActions(device) {
  if (!('battery' in device)) return [];
  if (device.battery > LOW_BATTERY) return [assign(device, 'Drain the battery', { battery: LOW_BATTERY })];
  return [assign(device, 'Charge the battery', { battery: FULL_BATTERY })];
}

/** The view is drawn from what the device holds, and from nothing that the driver knows. */
export function describeDevice(device) {
  const { view = nothing, actions = [] } = kindOf(device);
  return { view, actions: [...actions, ...batteryActions(device)] };
}
