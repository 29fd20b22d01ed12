import { toHex } from '../../drivers/core/bytes.js';
import { freshnessOf } from '../../drivers/core/field-freshness.js';

/** The frames that a device has received since this was last asked, as hex. */
export const takeFrames = (device) => device.writes.splice(0).map(({ value }) => toHex(value));

/** A light's colour and how far it can be trusted, such as `#ff0000 assumed`. */
export const colorOf = (driver) => `${driver.state.color} ${freshnessOf(driver, 'color').state}`;
