import { HeartRateDriver } from '../../../drivers/index.js';
import { VirtualHeartRate } from '../../../drivers/virtual.js';
import { asLabel, says, type Sample } from '../../support/samples.js';

export default {
  driver: HeartRateDriver,
  device: () => new VirtualHeartRate({ bpm: 77 }),
  prepare: ({ device }) => (device.paused = true),
  shows: says(/77/),
  set: { max: 100 },
  frames: { uuid: 0x2a37, good: '00 4d', bad: '01', staleAfter: 5000 },
  texts: { 'a label': asLabel },
} satisfies Sample;
