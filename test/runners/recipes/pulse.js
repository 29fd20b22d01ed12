// An app that knows nothing of the kit.
export async function watchPulse(listener) {
  const heartRate = BluetoothUUID.getService('heart_rate');
  const device = await navigator.bluetooth.requestDevice({ filters: [{ services: [heartRate] }] });
  const service = await (await device.gatt.connect()).getPrimaryService(heartRate);
  const measurement = await service.getCharacteristic('heart_rate_measurement');
  measurement.addEventListener('characteristicvaluechanged', () => listener(measurement.value.getUint8(1)));
  device.addEventListener('gattserverdisconnected', () => listener(undefined));
  await measurement.startNotifications();
}
