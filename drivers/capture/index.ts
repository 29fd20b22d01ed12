export { CAPTURE_LIMITS } from './limits.js';
export { readCapture, type CaptureFile, type ReadCaptureOptions } from './read.js';
export { record, type Recorder } from './record.js';
export type {
  RecordedCharacteristic,
  RecordedEvent,
  RecordedService,
  Recording,
} from './recording/format.js';
export { replayBluetooth } from './replay/bluetooth.js';
export { ReplayDevice, type ReplayOptions } from './replay/device.js';
