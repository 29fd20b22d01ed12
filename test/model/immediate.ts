// The virtual clock yields between timers by this, or else by setTimeout, which a browser slows to 4 ms.
const { port1, port2 } = new MessageChannel();
const waiting = [];
port1.onmessage = () => waiting.shift()();

globalThis.setImmediate = (callback) => {
  waiting.push(callback);
  port2.postMessage(0);
};
