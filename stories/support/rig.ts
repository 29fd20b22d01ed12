/** One simulated `<ble-device>` of a story: what a scene arranges, and what the panel shows. */
export class Rig {
  /** The lasting faults that are on. The radio does not tell. */
  faults = new Set();

  constructor(element) {
    this.element = element;
    this.driver = element.driver;
    this.radio = element.simulator;
  }

  /** The virtual device. A radio can have several, of which the driver takes one. */
  get device() {
    return this.radio.devices.find(({ connected }) => connected) ?? this.radio.devices[0];
  }

  removeDevices() {
    for (const device of this.radio.devices) this.radio.remove(device);
  }

  setFault(fault, on) {
    if (on) this.faults.add(fault);
    else this.faults.delete(fault);
    fault.set(this, on);
  }

  heal() {
    for (const fault of this.faults) this.setFault(fault, false);
    this.radio.heal();
  }
}
