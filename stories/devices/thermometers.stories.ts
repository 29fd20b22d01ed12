import { onDevice, tag } from '../support/html.js';
import { story } from '../support/scenes.js';

const thermometer = (type) => () => onDevice(type, tag('probe-gauge', { target: 63 }), tag('ble-chart'));

export default { title: 'Devices/Thermometers/Any thermometer', render: thermometer('thermometer') };

export const AnyThermometer = story();

export const Grill = story({ render: thermometer('grill') });

export const Ibbq = story({ render: thermometer('ibbq') });
