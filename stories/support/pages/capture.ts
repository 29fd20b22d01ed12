import { html, LitElement, nothing } from 'lit';
import { download } from '../../../components/base/download.js';
import '../../../components/ble-connect/define.js';
import '../../../components/gatt-explorer/define.js';
import { bytesOfHex } from '../../../drivers/capture/bytes.js';
import { readCapture, replayBluetooth } from '../../../drivers/capture/index.js';
import { recordingBlob } from '../../../drivers/capture/recording/blob.js';
import { ignore } from '../../../drivers/core/async.js';
import { GattDriver } from '../../../drivers/devices/gatt/driver.js';
import { shortUuid } from '../../../drivers/core/uuid.js';
import sample from '../../examples/grill-recording.json';

/** Setting up a replay is one task, so a very long one is cut. Saving keeps all of it. */
const EVENTS_PLAYED = 100_000;
const WRITES_OFFERED = 12;

const count = (number) => number.toLocaleString('en');

/** The first few different writes, which are what makes a device that only answers speak. */
function writesOf({ events }) {
  const writes = new Map();
  for (const event of events) {
    if (event.type === 'write' && writes.size < WRITES_OFFERED) writes.set(event.uuid + event.value, event);
  }
  return [...writes.values()];
}

/** Takes a dropped capture, lists its devices, and plays the chosen one under the explorer. */
class StoryCapture extends LitElement {
  static properties = { progress: {}, error: {}, recordings: {}, replay: {} };

  createRenderRoot() {
    return this;
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.reset();
  }

  reset() {
    this.reading?.abort();
    void this.replay?.driver.disconnect();
    Object.assign(this, { progress: undefined, error: undefined, recordings: undefined, replay: undefined });
  }

  async read(file) {
    if (!file) return;
    this.reset();
    this.reading = new AbortController();
    this.progress = 0;
    const { signal } = this.reading;
    try {
      const onProgress = (fraction) => (this.progress = fraction);
      this.recordings = await readCapture(file, { signal, onProgress });
      this.choose(this.recordings[0]);
    } catch (error) {
      if (signal.aborted) return;
      this.error = error.message;
    }
    this.progress = undefined;
  }

  choose(recording) {
    void this.replay?.driver.disconnect();
    const played = { ...recording, events: recording.events.slice(0, EVENTS_PLAYED) };
    const driver = new GattDriver({ bluetooth: replayBluetooth(played, { loop: true }) });
    this.replay = { recording, driver, writes: writesOf(played) };
    // <ble-connect> shows a failure.
    driver.connect().catch(ignore);
  }

  /** By UUID and instance alone, since a replay may find a service for a characteristic that had none. */
  send({ service, uuid, instance = 0, value }) {
    const { driver } = this.replay;
    const namesakes = driver.state.services
      .flatMap(({ characteristics }) => characteristics)
      .filter((characteristic) => characteristic.uuid === uuid && characteristic.instance === instance);
    const target = namesakes.find((characteristic) => characteristic.service === service) ?? namesakes[0];
    const response = target?.properties.includes('write');
    this.error = undefined;
    driver
      .write(target ?? uuid, bytesOfHex(value), { response })
      .catch((error) => (this.error = error.message));
  }

  async save() {
    const { recording } = this.replay;
    download(this, await recordingBlob(recording), `${recording.name ?? 'recording'}.json`);
  }

  onDrop(event) {
    event.preventDefault();
    void this.read(event.dataTransfer.files[0]);
  }

  render() {
    const driver = this.replay?.driver;
    return html`<div class="capture" @dragover=${(event) => event.preventDefault()} @drop=${this.onDrop}>
      <div class="side" lang="en" dir="ltr">
        <h2>Drop a capture here</h2>
        <p>
          A btsnoop, pcap, pcapng or PacketLogger file, an nRF Connect log or a recording. It stays in this
          browser.
        </p>
        <input type="file" aria-label="Capture file" @change=${(event) => this.read(event.target.files[0])} />
        <button @click=${() => this.read(JSON.stringify(sample))}>Try a sample</button>
        ${this.progress === undefined ? nothing : html`<progress aria-label="Reading" value=${this.progress}></progress>`}
        ${this.error ? html`<p role="alert"><b>${this.error}</b></p>` : nothing}
        ${this.replay ? this.renderDevices() : nothing}
      </div>
      ${
        driver &&
        html`<div class="explorer">
          <ble-connect .driver=${driver}></ble-connect>
          <gatt-explorer .driver=${driver}></gatt-explorer>
        </div>`
      }
    </div>`;
  }

  renderDevices() {
    const { recording, writes } = this.replay;
    const renderDevice = (each) =>
      html`<label>
        <input type="radio" name="device" .checked=${each === recording} @change=${() => this.choose(each)} />
        <span><bdi>${each.name ?? 'No name'}</bdi>: ${count(each.events.length)} events</span>
      </label>`;
    const renderWrite = (write) =>
      html`<button @click=${() => this.send(write)}>
        ${shortUuid(write.uuid).slice(0, 8)} ← ${write.value}
      </button>`;

    return html`<h2 id="devices">Devices</h2>
      <div role="radiogroup" aria-labelledby="devices">${this.recordings.map(renderDevice)}</div>
      ${recording.warnings?.map((warning) => html`<p>${warning}</p>`)}
      ${recording.events.length > EVENTS_PLAYED ? html`<p>The first ${count(EVENTS_PLAYED)} are played here.</p>` : nothing}
      <button @click=${this.save}>Save its recording</button>
      <p>Values can hold secrets. Look before you share it.</p>
      ${
        writes.length > 0
          ? html`<h2>What the app wrote</h2>
              <p>Subscribe, then send one to get its answer.</p>
              ${writes.map(renderWrite)}`
          : nothing
      }`;
  }
}
customElements.define('story-capture', StoryCapture);
