import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'node:test';
import {
  CandleDriver,
  decodeEddystone,
  EDDYSTONE_SERVICE,
  GrillDriver,
  IbbqDriver,
  RobotDriver,
} from '../../drivers/index.js';
import { createBluetooth } from '../../drivers/radios/bluez/index.js';
import { VirtualCandle, VirtualGrill, VirtualIbbq, VirtualRobot } from '../../drivers/virtual.js';
import { writesTo } from '../support/rig.js';
import { eventually, hear, PATIENCE, PATIENT_DRIVER, useRig } from './rig.js';

describe('drivers and virtual devices, through the real bluetoothd', () => {
  const drivers = [];
  afterEach(() => Promise.all(drivers.splice(0).map((driver) => driver.disconnect())));
  const rig = useRig();

  async function connect(DriverClass, radio = rig.radio()) {
    const bluetooth = createBluetooth(radio, { scanTimeout: PATIENCE });
    const driver = new DriverClass({ bluetooth, ...PATIENT_DRIVER });
    drivers.push(driver);
    await driver.connect();
    return driver;
  }

  it('lights, renames and hears from a candle', async () => {
    const candle = new VirtualCandle();
    await rig.publish(candle);
    const driver = await connect(CandleDriver);
    assert.equal(driver.state.color, '#ff8800');
    await driver.setColor('#0000ff');
    await eventually(() => candle.light.blue === 255);
    assert.deepEqual(writesTo(candle), ['fffc 000000ff']);

    await eventually(() => driver.state.battery === 82 && candle.isSubscribed(0x2a19));
    candle.battery = 81;
    candle.blow();
    await eventually(() => driver.state.battery === 81 && driver.state.color === '#000000');

    await driver.setName('Porch');
    const { adapter } = rig.radio(rig.peripheral);
    await eventually(async () => (await adapter.info()).name === 'Porch');
    await driver.disconnect();
    await eventually(() => !candle.connected);
  });

  it('poses the robot, which announces its page', async () => {
    const robot = new VirtualRobot({ firmware: 'nano' });
    await rig.publish(robot);
    const radio = rig.radio();
    const { serviceData } = await hear(radio, ({ name }) => name === 'PurpleEye');
    assert.equal(decodeEddystone(serviceData[EDDYSTONE_SERVICE]).url, 'https://bit.do/prpl');
    const driver = await connect(RobotDriver, radio);
    await driver.setServos({ rightLeg: 80, rightFoot: 85, leftFoot: 95, leftLeg: 100 });
    await eventually(() => robot.servos.leftLeg === 100);
  });

  it('loses a thermometer that needs a login, and recovers', async () => {
    const thermometer = new VirtualIbbq({ probes: [21] });
    await rig.publish(thermometer);
    const driver = await connect(IbbqDriver);
    await eventually(() => driver.state.probes[0] === 21);
    const statuses = new Set();
    driver.subscribe(({ status }) => statuses.add(status));
    await rig.drop();
    await eventually(() => statuses.has('reconnecting'));
    thermometer.setProbe(1, 64.5);
    await eventually(() => driver.state.status === 'connected' && driver.state.probes[0] === 64.5);
  });

  it('recovers when the adapter is switched off and on', async () => {
    const grill = new VirtualGrill({ probes: [21] });
    await rig.publish(grill);
    const radio = rig.radio();
    const driver = await connect(GrillDriver, radio);
    await radio.adapter.configure({ powered: false });
    await eventually(() => driver.state.status === 'reconnecting');
    await assert.rejects(radio.ready(), { code: 'no-adapter', message: /power on/ });
    grill.setProbe(1, 30);
    await radio.adapter.configure({ powered: true });
    await eventually(() => driver.state.probes[0] === 30);
  });

  it('survives a restart of bluetoothd, as central and as peripheral', async () => {
    const grill = new VirtualGrill({ probes: [21] });
    await rig.publish(grill);
    const radio = rig.radio();
    const driver = await connect(GrillDriver, radio);
    await eventually(() => driver.state.probes[0] === 21);

    await rig.stopDaemon();
    await eventually(() => driver.state.status === 'reconnecting' && !grill.connected);
    await eventually(() => radio.ready().catch(({ message }) => /systemctl start bluetooth/.test(message)));
    grill.setProbe(1, 70);
    await rig.startDaemon();
    await eventually(() => driver.state.status === 'connected' && driver.state.probes[0] === 70);
  });

  it('finds again a device that BlueZ has forgotten', async () => {
    const grill = new VirtualGrill({ probes: [21] });
    await rig.publish(grill);
    const radio = rig.radio();
    const driver = await connect(GrillDriver, radio);
    await radio.adapter.removeDevice(rig.peripheral.address);
    grill.setProbe(1, 40);
    await eventually(() => driver.state.probes[0] === 40);
  });

  it('offers a trusted device to getDevices(), and its advertisements to watchAdvertisements()', async () => {
    await rig.publish(new VirtualCandle());
    const first = rig.radio();
    const { id } = await hear(first);
    assert.deepEqual(await first.remembered(), []);
    await first.adapter.configureDevice(id, { trusted: true });
    await first.close();

    const bluetooth = createBluetooth(rig.radio());
    const [device] = await bluetooth.getDevices();
    let event;
    device.addEventListener('advertisementreceived', (received) => (event = received));
    await device.watchAdvertisements();
    await eventually(() => event);
    assert.deepEqual(
      [event.name, event.uuids],
      ['PLAYBULB CANDLE', ['0000ff02-0000-1000-8000-00805f9b34fb']],
    );

    const driver = new CandleDriver({ bluetooth, ...PATIENT_DRIVER });
    drivers.push(driver);
    await driver.connect({ device });
    assert.equal(driver.state.color, '#ff8800');
  });
});
