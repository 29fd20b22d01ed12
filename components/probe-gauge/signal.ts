/** The sound and vibration that all gauges share. It loads when a gauge opts in, well before any alarm. */

interface Gauge {
  readonly isConnected: boolean;
  readonly sound: boolean;
  readonly vibrate: boolean;
}

const PERIOD = 2;
const BUZZES = [200, 100, 200, 100, 200];

/** The gauges that have opted in, and whether each has an alarm. */
const gauges = new Map<Gauge, boolean>();
let audio: AudioContext | undefined;
let beeps: AudioBufferSourceNode | undefined;
let buzzing: ReturnType<typeof setInterval> | undefined;

/** Some browsers allow sound only from a context that a click has started. */
function unlock() {
  audio ??= new AudioContext();
  audio.resume().catch(console.error);
}

/** Three beeps and a rest. A looping buffer needs no timer, so a hidden tab cannot slow it. */
function startBeeps() {
  unlock();
  const { sampleRate, destination } = audio!;
  const buffer = new AudioBuffer({ length: PERIOD * sampleRate, sampleRate });
  const wave = buffer.getChannelData(0);
  for (let index = 0; index < 0.9 * sampleRate; index++) {
    const time = index / sampleRate;
    const envelope = Math.max(0, Math.min(1, 8 * Math.sin((2 * Math.PI * time) / 0.3)));
    wave[index] = 0.5 * envelope * Math.sin(2 * Math.PI * 1760 * time);
  }
  const source = new AudioBufferSourceNode(audio!, { buffer, loop: true });
  source.connect(destination);
  source.start();
  return source;
}

function startBuzzing() {
  const buzz = () => navigator.vibrate?.(BUZZES);
  buzz();
  return setInterval(buzz, PERIOD * 1000);
}

/** Says whether a gauge has an alarm. The signals go on for as long as any gauge in the page that asked for them has. */
export function signal(gauge: Gauge, alarmed: boolean): void {
  if (gauge.isConnected) gauges.set(gauge, alarmed);
  else gauges.delete(gauge);
  const any = (test: (gauge: Gauge, alarmed: boolean) => boolean) =>
    [...gauges].some((entry) => test(...entry));

  if (any(({ sound }) => sound)) addEventListener('click', unlock, true);
  else {
    removeEventListener('click', unlock, true);
    if (audio?.state === 'running') audio.suspend().catch(console.error);
  }

  if (any(({ vibrate }, alarmed) => vibrate && alarmed)) buzzing ??= startBuzzing();
  else if (buzzing) {
    clearInterval(buzzing);
    buzzing = undefined;
    navigator.vibrate?.(0);
  }

  if (any(({ sound }, alarmed) => sound && alarmed)) beeps ??= startBeeps();
  else {
    beeps?.stop();
    beeps = undefined;
  }
}
