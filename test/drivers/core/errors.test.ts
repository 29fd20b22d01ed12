import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BleError, toBleError } from '../../../drivers/core/errors.js';
import { fromNativeError } from '../../../drivers/core/native-errors.js';
import { useClock } from '../../support/clock.js';
import { GadgetDriver, VirtualGadget } from '../../support/gadget.js';
import { connectedRig, rig } from '../../support/rig.js';

const UUID = '0000ff02-0000-1000-8000-00805f9b34fb';

/** Every error that Chromium's Web Bluetooth gives, as "Name: message", by call and by the code that it must become. */
const CHROMIUM = {
  request: {
    cancelled: [
      'NotFoundError: User cancelled the requestDevice() chooser.',
      'InvalidStateError: User canceled the permission prompt.',
      'AbortError: The Bluetooth operation was cancelled.',
    ],
    'no-adapter': ['NotFoundError: Bluetooth adapter not available.'],
    unsupported: [
      'NotFoundError: Bluetooth Low Energy not available.',
      'NotFoundError: Web Bluetooth is not supported on this platform. For a list of supported platforms see: https://goo.gl/J6ASzs',
    ],
    blocked: [
      'NotFoundError: Web Bluetooth API globally disabled.',
      'NotFoundError: User or their enterprise policy has disabled Web Bluetooth.',
      'NotFoundError: User denied the browser permission to scan for Bluetooth devices.',
      'SecurityError: Access to the feature "bluetooth" is disallowed by permissions policy.',
      'SecurityError: Access to the Web Bluetooth API is denied from contexts where the top-level document has an opaque origin.',
      'NotAllowedError: requestLEScan() call is blocked by user.',
      'NotAllowedError: Web Bluetooth is not allowed in a fenced frame tree.',
      'NotFoundError: Bluetooth permission has been blocked.',
    ],
    'connect-failed': ["NotFoundError: User selected a device that doesn't exist anymore."],
    unknown: ['InvalidStateError: Pending watch advertisements operation.'],
    'not-permitted': [
      'SecurityError: requestDevice() called with a filter containing a blocklisted UUID or manufacturer data. https://goo.gl/4NeimX',
    ],
    'gesture-required': ['SecurityError: Must be handling a user gesture to show a permission request.'],
    'invalid-value': [
      "TypeError: Either 'filters' should be present or 'acceptAllDevices' should be true, but not both.",
      "TypeError: 'filters' member must be non-empty to find any devices.",
      'TypeError: A filter must restrict the devices in some way.',
      "TypeError: 'services', if present, must contain at least one service.",
      "TypeError: 'namePrefix', if present, must be non-empty.",
      "TypeError: A device name can't be longer than 248 bytes.",
      "TypeError: Invalid Service name: 'FF02'. It must be a valid UUID alias (e.g. 0x1234)",
    ],
  },
  connect: {
    cancelled: ['AbortError: The GATT connect attempt was cancelled.'],
    'connect-failed': [
      'NotFoundError: Does not exist.',
      'NetworkError: Connection already in progress.',
      'NetworkError: Connection Error: Connection attempt failed.',
      'NetworkError: Connection failed for unknown reason.',
      'NetworkError: Unknown error when connecting to the device.',
      'NetworkError: Bluetooth Device is no longer in range.',
      'NetworkError: Unsupported device.',
      'InvalidStateError: Connection Error: Not ready.',
      'InvalidStateError: Connection Error: Already connected.',
      'InvalidStateError: Connection Error: Already exists.',
      'InvalidStateError: Connection Error: Not connected.',
      'InvalidModificationError: Connection Error: invalid arguments.',
      'UnknownError: Connection Error: An internal error has occurred.',
    ],
    'pairing-required': [
      'NetworkError: Authentication canceled.',
      'NetworkError: Authentication failed.',
      'NetworkError: Authentication rejected.',
      'NetworkError: Authentication timeout.',
    ],
    timeout: ['InvalidStateError: Connection Error: Non-authentication timeout.'],
    blocked: ['NetworkError: Bluetooth permission has been blocked.'],
    'not-permitted': ['SecurityError: GATT operation not authorized.'],
  },
  gatt: {
    'not-found': [
      'NotFoundError: No Services found in device.',
      'NotFoundError: No Characteristics found in service.',
      'NotFoundError: No Descriptors found in Characteristic.',
      `NotFoundError: No Services matching UUID ${UUID} found in Device.`,
      `NotFoundError: No Characteristics matching UUID ${UUID} found in Service with UUID ${UUID}.`,
      `NotFoundError: No Descriptors matching UUID ${UUID} found in Characteristic with UUID ${UUID}.`,
    ],
    disconnected: [
      'NetworkError: GATT Server is disconnected. Cannot retrieve services. (Re)connect first with `device.gatt.connect`.',
      'InvalidStateError: GATT Service no longer exists.',
      'InvalidStateError: GATT Characteristic no longer exists.',
      'InvalidStateError: GATT Descriptor no longer exists.',
      `InvalidStateError: Service with UUID ${UUID} is no longer valid. Remember to retrieve the service again after reconnecting.`,
      `InvalidStateError: Characteristic with UUID ${UUID} is no longer valid. Remember to retrieve the characteristic again after reconnecting.`,
      `InvalidStateError: Descriptor with UUID ${UUID} is no longer valid. Remember to retrieve the Descriptor again after reconnecting.`,
    ],
    unknown: [
      'NetworkError: GATT operation already in progress.',
      'NotSupportedError: GATT operation failed for unknown reason.',
      'NotSupportedError: GATT Error Unknown.',
      'NotSupportedError: GATT Error: Unknown GattErrorCode.',
    ],
    'pairing-required': [
      'NetworkError: GATT Error: Not paired.',
      'SecurityError: GATT operation not authorized.',
    ],
    'not-permitted': [
      'NotSupportedError: GATT operation not permitted.',
      'NotSupportedError: GATT Error: Not supported.',
      "SecurityError: Origin is not allowed to access the service. Tip: Add the service UUID to 'optionalServices' in requestDevice() options. https://goo.gl/HxfxSQ",
      "SecurityError: Origin is not allowed to access any service. Tip: Add the service UUID to 'optionalServices' in requestDevice() options. https://goo.gl/HxfxSQ",
      'SecurityError: getCharacteristic(s) called with blocklisted UUID. https://goo.gl/4NeimX',
      'SecurityError: getDescriptor(s) called with blocklisted UUID. https://goo.gl/4NeimX',
      'SecurityError: readValue() called on blocklisted object marked exclude-reads. https://goo.gl/4NeimX',
      'SecurityError: writeValue() called on blocklisted object marked exclude-writes. https://goo.gl/4NeimX',
    ],
    'invalid-value': [
      'InvalidModificationError: GATT Error: invalid attribute length.',
      "InvalidModificationError: Value can't exceed 512 bytes.",
    ],
  },
};

describe('classifying errors', () => {
  for (const [operation, codes] of Object.entries(CHROMIUM)) {
    for (const [code, rows] of Object.entries(codes)) {
      it(`gives ${code} from ${operation}, with or without Chromium’s prefix, and keeps the cause`, () => {
        for (const row of rows) {
          const [, name, message] = /^(\w+): (.*)$/.exec(row);
          for (const prefix of ['', "Failed to execute 'requestDevice' on 'Bluetooth': "]) {
            const cause = new DOMException(prefix + message, name);
            const error = fromNativeError(cause, operation);
            assert.deepEqual([error.code, error.cause], [code, cause], row);
          }
        }
      });
    }
  }

  it('falls back to the call and the name for other wording, and takes what is not an error at all', () => {
    for (const [operation, thrown, code] of [
      ['request', new DOMException('Nope', 'NotFoundError'), 'cancelled'],
      ['connect', new DOMException('Nope', 'NotFoundError'), 'connect-failed'],
      ['gatt', new DOMException('Nope', 'NotFoundError'), 'not-found'],
      ['connect', new DOMException('Nope', 'NetworkError'), 'connect-failed'],
      ['gatt', new DOMException('Nope', 'NetworkError'), 'unknown'],
      ['gatt', new DOMException('Nope', 'SecurityError'), 'not-permitted'],
      ['request', new DOMException('Nope', 'NotAllowedError'), 'blocked'],
      ['request', new DOMException('Nope', 'AbortError'), 'cancelled'],
      ['gatt', 'Device disconnected: The connection has timed out unexpectedly', 'disconnected'],
      ['connect', 'No known device for device transaction 7', 'connect-failed'],
      ['gatt', 2, 'unknown'],
      ['gatt', undefined, 'unknown'],
      ['gatt', null, 'unknown'],
    ]) {
      assert.equal(fromNativeError(thrown, operation).code, code, `${operation} ${thrown}`);
    }
  });

  it('keeps a radio’s own remedy', () => {
    const cause = new BleError('no-adapter', 'Start the daemon.');
    const thrown = Object.assign(new DOMException('x', 'NotFoundError'), { cause });
    assert.equal(fromNativeError(thrown, 'request'), cause);
    assert.equal(toBleError(thrown), cause);
  });
});

describe('a driver’s advice', () => {
  const clock = useClock();

  for (const thrown of [
    new TypeError("Cannot read properties of undefined (reading 'energy')"),
    new TypeError('this.cancel is not a function'),
    new Error('Wrong PIN: access denied'),
    new Error('Could not log in', { cause: new BleError('cancelled') }),
  ]) {
    it(`keeps the words of a user’s own "${thrown.message}"`, async () => {
      const { driver } = rig(GadgetDriver, new VirtualGadget());
      driver.setUp = () => Promise.reject(thrown);
      const expected = { code: 'unknown', message: thrown.message, cause: thrown };
      await assert.rejects(clock.settle(driver.connect()), expected);
      assert.equal(driver.state.error.message, thrown.message);
    });
  }

  for (const [name, message, code, advice] of [
    ['NetworkError', 'Bluetooth permission has been blocked.', 'blocked', /Allow it/],
    ['SecurityError', 'GATT operation not authorized.', 'not-permitted', /choose it again/],
  ]) {
    it(`stops reconnecting on "${message}"`, async () => {
      const { driver, radio } = await clock.settle(connectedRig(GadgetDriver, new VirtualGadget()));
      radio.inject({ on: 'connect', effect: 'fail', error: new DOMException(message, name) });
      radio.drop();
      await clock.tick(60_000);
      assert.deepEqual([driver.state.status, driver.state.error.code], ['disconnected', code]);
      assert.match(driver.state.error.message, advice);
    });
  }
});
