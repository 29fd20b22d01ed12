import { html, nothing } from 'lit';
import { recordingBlob } from '../../drivers/capture/recording/blob.js';
import { download } from '../base/download.js';
import type { Context } from './context.js';

export function renderRecorder(context: Context): unknown {
  const { host, model, text } = context;
  const { recorder } = model;

  function toggle() {
    recorder.toggle();
    host.requestUpdate();
  }

  async function save() {
    const recording = recorder.toRecording(model.deviceName);
    download(host, await recordingBlob(recording), `${recording.name ?? 'recording'}.json`);
  }

  return html`<div class="section" part="recorder" role="group" aria-labelledby="recording">
    <div class="controls">
      <b class="title" id="recording">${text.recording}</b>
      <button part="button" aria-pressed=${recorder.isOn} ?disabled=${recorder.isFull} @click=${toggle}>
        ${text.record}
      </button>
      <button part="button" ?disabled=${recorder.eventCount === 0} @click=${save}>${text.save}</button>
    </div>
    <p class="muted">${noteText(context)} ${recorder.isFull ? text.recordingFull : nothing}</p>
  </div>`;
}

function noteText({ host, model, text }: Context) {
  const { eventCount } = model.recorder;
  return eventCount === 0 ? text.recordingEmpty : text.recorded(host.formatNumber(eventCount));
}
