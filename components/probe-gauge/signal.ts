/** The sound and vibration that all gauges share. It loads when a gauge opts in, well before any alarm. */

interface Gauge {
  readonly isConnected: boolean;
  readonly ownerDocument: Document;
  readonly sound: boolean;
  readonly vibrate: boolean;
}

/** The signal repeats after this many seconds. */
const PERIOD = 2;
/** Three buzzes and the pauses between them, in ms. */
const BUZZES = [200, 100, 200, 100, 200];
const BEEPS = 3;
/** One beep and the pause after it, in seconds. */
const BEEP_PERIOD = 0.3;
/** In Hz. */
const PITCH = 1760;
const VOLUME = 0.5;
/** How steeply a beep starts and ends. A square edge would click. */
const STEEPNESS = 8;

/** The gauges that have opted in, and whether each has an alarm. */
const gauges = new Map<Gauge, boolean>();
/** The documents in which a click starts the audio. A gauge may be in another window than this script. */
let listenedPages = new Set<Document>();
let audio: AudioContext | undefined;
let beeps: AudioBufferSourceNode | undefined;
let buzzing: ReturnType<typeof setInterval> | undefined;

/** Some browsers allow sound only from a context that a click has started. */
function startAudio() {
  audio ??= new AudioContext();
  audio.resume().catch(console.error);
  return audio;
}

/** The beeps and a rest. A looping buffer needs no timer, so a hidden tab cannot slow it. */
function startBeeps() {
  const context = startAudio();
  const { sampleRate, destination } = context;
  const buffer = new AudioBuffer({ length: PERIOD * sampleRate, sampleRate });
  const wave = buffer.getChannelData(0);
  for (let index = 0; index < BEEPS * BEEP_PERIOD * sampleRate; index++) {
    const angle = (2 * Math.PI * index) / sampleRate;
    const envelope = Math.max(0, Math.min(1, STEEPNESS * Math.sin(angle / BEEP_PERIOD)));
    wave[index] = VOLUME * envelope * Math.sin(angle * PITCH);
  }
  const source = new AudioBufferSourceNode(context, { buffer, loop: true });
  source.connect(destination);
  source.start();
  return source;
}

function startBuzzing() {
  const buzz = () => navigator.vibrate?.(BUZZES);
  buzz();
  return setInterval(buzz, PERIOD * 1000);
}

function keepAudioReady(sounding: Gauge[]) {
  const pages = new Set(sounding.flatMap(({ ownerDocument }) => [document, ownerDocument]));
  for (const page of listenedPages) {
    if (!pages.has(page)) page.removeEventListener('click', startAudio, true);
  }
  for (const page of pages) {
    if (!listenedPages.has(page)) page.addEventListener('click', startAudio, true);
  }
  listenedPages = pages;
  if (pages.size === 0 && audio?.state === 'running') audio.suspend().catch(console.error);
}

function setBuzzing(wanted: boolean) {
  if (wanted) {
    buzzing ??= startBuzzing();
  } else if (buzzing) {
    clearInterval(buzzing);
    buzzing = undefined;
    navigator.vibrate?.(0);
  }
}

function setBeeping(wanted: boolean) {
  if (wanted) {
    beeps ??= startBeeps();
  } else {
    beeps?.stop();
    beeps = undefined;
  }
}

/** Says whether a gauge has an alarm. The signals go on for as long as any gauge in the page that asked for them has. */
export function signal(gauge: Gauge, hasAlarm: boolean): void {
  if (gauge.isConnected) gauges.set(gauge, hasAlarm);
  else gauges.delete(gauge);
  const all = [...gauges.keys()];
  const alarmed = all.filter((one) => gauges.get(one));
  keepAudioReady(all.filter(({ sound }) => sound));
  setBuzzing(alarmed.some(({ vibrate }) => vibrate));
  setBeeping(alarmed.some(({ sound }) => sound));
}
