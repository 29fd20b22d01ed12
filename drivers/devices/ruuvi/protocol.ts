import { defineCharacteristic } from '../../core/characteristic.js';
import { decodeRuuvi } from '../../standard/ruuvi.js';
import { uartTx } from '../../standard/uart.js';

/** A connected tag sends its advertisement over Nordic UART, less the address at its end. */
export const heartbeat = /* @__PURE__ */ defineCharacteristic({
  service: uartTx.service,
  uuid: uartTx.uuid,
  decode: decodeRuuvi,
});
