// Written by "npm run generate". Do not edit.
export const deviceTypes = [
  { type: 'candle', products: 'Mipow PLAYBULB Candle and bulbs', elements: ['candle-color-picker'] },
  { type: 'robot', products: 'Purple Eye robot', elements: ['robot-pad'] },
  { type: 'grill', products: 'Hermanos and BFOUR "Grill BT5.0"', elements: ['probe-gauge', 'ble-chart'] },
  { type: 'ibbq', products: 'Inkbird and other iBBQ thermometers', elements: ['probe-gauge', 'ble-chart'] },
  {
    type: 'heart-rate',
    products: 'Standard heart rate straps and watches',
    elements: ['heart-rate-monitor', 'ble-chart'],
  },
  { type: 'sensor-tag', products: 'TI SensorTag', elements: ['ble-value', 'ble-chart'] },
  {
    type: 'gatt',
    products: 'Any device, and the standard profiles',
    elements: ['ble-value', 'ble-chart', 'gatt-explorer'],
  },
  {
    type: 'combustion',
    products: 'Combustion Predictive Thermometer',
    elements: ['probe-gauge', 'ble-chart'],
  },
  {
    type: 'elk-bledom',
    products: 'ELK-BLEDOM, ELK-BLEDOB and MELK strips (Lotus Lantern)',
    elements: ['candle-color-picker'],
  },
  { type: 'govee', products: 'Govee H6xxx lights without encryption', elements: ['candle-color-picker'] },
  { type: 'light', products: 'Any of these lights', elements: ['candle-color-picker'] },
  { type: 'meater', products: 'MEATER, MEATER Plus and MEATER 2', elements: ['probe-gauge', 'ble-chart'] },
  { type: 'micro-bit', products: 'BBC micro:bit', elements: ['ble-value', 'ble-chart', 'ble-terminal'] },
  { type: 'ruuvi', products: 'RuuviTag', elements: ['ble-value', 'ble-chart'] },
  { type: 'thermometer', products: 'Any of these meat thermometers', elements: ['probe-gauge', 'ble-chart'] },
  { type: 'thermopro', products: 'ThermoPro TP25, TP920 and TP90x', elements: ['probe-gauge', 'ble-chart'] },
  { type: 'triones', products: 'Triones, HappyLighting and QHM lights', elements: ['candle-color-picker'] },
  {
    type: 'uart',
    products: 'ESP32, Arduino, Espruino and other boards with Nordic UART or an HM-10',
    elements: ['ble-terminal', 'ble-value', 'ble-chart'],
  },
  {
    type: 'xiaomi',
    products: 'Xiaomi LYWSD03MMC, stock or with pvvx or ATC',
    elements: ['ble-value', 'ble-chart'],
  },
];
