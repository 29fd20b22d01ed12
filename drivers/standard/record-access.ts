import { defineCharacteristic } from '../core/characteristic.js';
import { BleError } from '../core/errors.js';
import { inRange } from '../core/validate.js';
import { indexIn, littleEndian } from './fields.js';

const COMMANDS = ['report', 'delete', 'abort', 'count'] as const;
const COUNT_RESPONSE = 5;
const RESPONSE = 6;
const BY_SEQUENCE = 1;

const OPERATORS = { all: 1, upTo: 2, from: 3, between: 4, first: 5, last: 6 };

const RESULTS = [
  'success',
  'not-supported',
  'invalid-operator',
  'operator-not-supported',
  'invalid-operand',
  'no-records',
  'abort-failed',
  'not-completed',
  'operand-not-supported',
] as const;

/** A range is of sequence numbers, and includes its ends. */
type Records = 'all' | 'first' | 'last' | { readonly from?: number; readonly to?: number };

export type RecordRequest =
  | { readonly command: 'report' | 'delete' | 'count'; readonly records: Records }
  | { readonly command: 'abort' };

export interface RecordResponse {
  /** The request that this answers. */
  readonly command: RecordRequest['command'] | null;
  readonly result: (typeof RESULTS)[number] | null;
  /** The answer to `count`. */
  readonly count: number | null;
}

const encodeSequence = (sequence: number) =>
  littleEndian(inRange('A sequence number', sequence, 0, 0xffff), 2);

// There is no default, so that a slip cannot delete every record.
function encodeRecords(records: Records): number[] {
  if (records === 'all' || records === 'first' || records === 'last') return [OPERATORS[records]];
  const { from, to } = records ?? {};
  if (from !== undefined && to !== undefined) {
    return [OPERATORS.between, BY_SEQUENCE, ...encodeSequence(from), ...encodeSequence(to)];
  }
  if (from !== undefined) return [OPERATORS.from, BY_SEQUENCE, ...encodeSequence(from)];
  if (to !== undefined) return [OPERATORS.upTo, BY_SEQUENCE, ...encodeSequence(to)];
  throw new BleError('invalid-value', 'Use records of: all, first, last, { from, to }.');
}

/** A glucose meter sends its stored measurements only when asked here. Watch it, then write a request. */
export const recordAccessControlPoint = /* @__PURE__ */ defineCharacteristic<RecordResponse, RecordRequest>({
  service: 0x1808,
  uuid: 0x2a52,
  secure: true,
  decode(view) {
    const kind = view.getUint8(0);
    if (kind === COUNT_RESPONSE) {
      return { command: 'count', result: 'success', count: view.getUint16(2, true) };
    }
    if (kind !== RESPONSE) throw new BleError('malformed');
    const command = COMMANDS[view.getUint8(2) - 1] ?? null;
    return { command, result: RESULTS[view.getUint8(3) - 1] ?? null, count: null };
  },
  encode: (request) =>
    Uint8Array.of(
      indexIn('command', COMMANDS, request?.command) + 1,
      ...(request.command === 'abort' ? [0] : encodeRecords(request.records)),
    ),
});
