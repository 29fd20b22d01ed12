import { defineCharacteristic } from '../core/characteristic.js';
import { BleError } from '../core/errors.js';
import { inRange } from '../core/validate.js';
import { FieldReader, hasBit, indexIn, littleEndian, namedBits } from './fields.js';
import { readRevolutions, type CyclingCounters } from './revolutions.js';
import { measurementDecoder } from './strict.js';

const service = 0x1816;

const FEATURES = ['wheel', 'crank', 'multipleLocations'] as const;
const COMMANDS = ['set-count', 'calibrate', 'set-location', 'list-locations'] as const;
const RESULTS = ['success', 'not-supported', 'invalid-parameter', 'failed'] as const;
const RESPONSE = 16;

const LOCATIONS = [
  'other',
  'top-of-shoe',
  'in-shoe',
  'hip',
  'front-wheel',
  'left-crank',
  'right-crank',
  'left-pedal',
  'right-pedal',
  'front-hub',
  'rear-dropout',
  'chainstay',
  'rear-wheel',
  'rear-hub',
  'chest',
  'spider',
  'chain-ring',
] as const;

export type SensorLocation = (typeof LOCATIONS)[number];

export type CscFeature = Readonly<Record<(typeof FEATURES)[number], boolean>>;

/** A request to a speed and cadence sensor's control point. */
export type ScRequest =
  | { readonly command: 'set-count'; readonly count: number }
  | { readonly command: 'set-location'; readonly location: SensorLocation }
  | { readonly command: 'calibrate' | 'list-locations' };

export interface ScResponse {
  /** The request that this answers. */
  readonly command: ScRequest['command'] | null;
  readonly result: (typeof RESULTS)[number] | null;
  /** The answer to `list-locations`. */
  readonly locations: readonly (SensorLocation | null)[] | null;
}

export const cscMeasurement = /* @__PURE__ */ defineCharacteristic<CyclingCounters, never>({
  service,
  uuid: 0x2a5b,
  decode: /* @__PURE__ */ measurementDecoder((read) => {
    const flags = read.uint(1);
    return {
      wheel: hasBit(flags, 0) ? readRevolutions(read, 4, 1024) : null,
      crank: hasBit(flags, 1) ? readRevolutions(read, 2, 1024) : null,
    };
  }),
});

export const cscFeature = /* @__PURE__ */ defineCharacteristic<CscFeature, never>({
  service,
  uuid: 0x2a5c,
  decode: (view) => namedBits(view.getUint16(0, true), FEATURES),
});

/** Power meters have it too, in their own service. */
export const sensorLocation = /* @__PURE__ */ defineCharacteristic<SensorLocation | null, never>({
  service,
  uuid: 0x2a5d,
  decode: (view) => LOCATIONS[view.getUint8(0)] ?? null,
});

/** Watch it, then write a request: the response comes as an indication. */
export const scControlPoint = /* @__PURE__ */ defineCharacteristic<ScResponse, ScRequest>({
  service,
  uuid: 0x2a55,
  decode(view) {
    const read = new FieldReader(view);
    if (read.uint(1) !== RESPONSE) throw new BleError('malformed');
    const command = COMMANDS[read.uint(1) - 1] ?? null;
    const result = RESULTS[read.uint(1) - 1] ?? null;
    const rest = Array.from({ length: read.remaining }, () => LOCATIONS[read.uint(1)] ?? null);
    return { command, result, locations: command === 'list-locations' && result === 'success' ? rest : null };
  },
  encode(request) {
    const bytes = [indexIn('command', COMMANDS, request?.command) + 1];
    if (request.command === 'set-location') bytes.push(indexIn('location', LOCATIONS, request.location));
    if (request.command === 'set-count') {
      bytes.push(...littleEndian(inRange('The count', request.count, 0, 0xffffffff), 4));
    }
    return Uint8Array.from(bytes);
  },
});
