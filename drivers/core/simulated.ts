interface RadioLike {
  readonly simulated?: boolean;
}

/** A registered symbol, since the radio and the elements often come from separate bundles. */
const RADIO = Symbol.for('ble-elements.radio');

/** Lets `isSimulated` find the radio of a device that was handed to a driver with no `bluetooth` of its own. */
export function attachRadio(device: object, radio: RadioLike): void {
  Object.defineProperty(device, RADIO, { value: () => radio, configurable: true });
}

/**
 * Whether a driver's device, or those of a `Bluetooth`, are simulated: on a virtual radio, or behind a bridge
 * that serves one. A bridge tells that when it is first reached, which is before any of its devices can be chosen.
 */
export function isSimulated(driverOrBluetooth: object | undefined): boolean {
  const { device, bluetooth, radio } = (driverOrBluetooth ?? {}) as {
    device?: { [RADIO]?: () => RadioLike };
    bluetooth?: { radio?: RadioLike };
    radio?: RadioLike;
  };
  return (device?.[RADIO]?.() ?? bluetooth?.radio ?? radio)?.simulated === true;
}
