import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { refusingCutFrames, noReadings, STREAMED_PROBES, type ThermometerState } from '../common/probes.js';
import {
  ASK_BATTERY,
  commands,
  ibbqFrame,
  login,
  LOGIN,
  replies,
  SERVICE,
  START_FRAMES,
} from './protocol.js';

export interface IbbqOptions extends DriverOptions {
  /** For a model that reports an empty socket as 0 °C. */
  zeroIsUnplugged?: boolean;
}

const BATTERY_INTERVAL = 300_000;

/** An Inkbird or other iBBQ thermometer. */
export class IbbqDriver extends Driver<ThermometerState> {
  private readonly frames: ReturnType<typeof ibbqFrame>;

  constructor(options?: IbbqOptions) {
    super(
      {
        // By name, since all sorts of unrelated gadgets advertise fff0.
        filters: [{ namePrefix: 'iBBQ' }, { namePrefix: 'xBBQ' }],
        services: [SERVICE],
        state: noReadings(),
        streamed: STREAMED_PROBES,
        battery: false,
        units: { probes: '°C' },
      },
      options,
    );
    this.frames = ibbqFrame(options?.zeroIsUnplugged);
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    await gatt.write(login, LOGIN);
    await gatt.watch(refusingCutFrames(this.frames), (probes) =>
      this.update({ probes, updatedAt: Date.now() }),
    );
    await gatt.write(commands, START_FRAMES);
    // The level of an earlier connection must not pass for this one's.
    this.update({ battery: undefined });
    await gatt.optional('battery', async () => {
      const ask = () => gatt.write(commands, ASK_BATTERY);
      await gatt.watch(replies, (battery) => {
        if (battery !== undefined) this.update({ battery: battery ?? undefined });
      });
      gatt.poll(BATTERY_INTERVAL, ask);
      await ask();
    });
  }
}
