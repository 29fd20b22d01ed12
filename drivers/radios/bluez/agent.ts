import { ignore } from '../../core/async.js';
import type { PairingAgent, PairingPrompt } from '../radio.js';
import type { ExportedObject } from './bus.js';
import { deviceId } from './describe.js';
import { refusal } from './errors.js';

const sixDigits = (passkey: number | string) => String(passkey).padStart(6, '0');

/** An `org.bluez.Agent1` that puts the daemon's questions to an agent. With no agent, or a bad answer, it refuses. */
export function agentObject(
  path: string,
  agentFor: (device: string) => PairingAgent | undefined,
): ExportedObject {
  async function ask(prompt: PairingPrompt) {
    try {
      return await agentFor(prompt.device)?.(prompt);
    } catch (error) {
      console.error(error);
    }
  }

  async function confirm(device: string, passkey?: number) {
    const shown = passkey === undefined ? {} : { passkey: sixDigits(passkey) };
    if ((await ask({ kind: 'confirm', device: deviceId(device), ...shown })) !== true) {
      throw refusal('Rejected');
    }
  }

  async function enter(device: string, form: RegExp) {
    const answer = await ask({ kind: 'enter', device: deviceId(device) });
    // People copy a passkey as it is shown, which may be in two groups.
    const typed = typeof answer === 'string' ? answer.replace(/\s/g, '') : '';
    if (!form.test(typed)) throw refusal('Rejected');
    return typed;
  }

  // The daemon shows a passkey again for each key that is typed on the other side.
  const display = (device: string, passkey: number | string, typed = 0) => {
    if (typed === 0) void ask({ kind: 'display', device: deviceId(device), passkey: sixDigits(passkey) });
  };

  return {
    path,
    interface: 'Agent1',
    methods: {
      RequestConfirmation: ['ou', '', confirm],
      RequestAuthorization: ['o', '', confirm],
      RequestPasskey: ['o', 'u', async (device: string) => Number(await enter(device, /^\d{1,6}$/))],
      RequestPinCode: ['o', 's', (device: string) => enter(device, /^[\da-z]{1,16}$/i)],
      DisplayPasskey: ['ouq', '', display],
      DisplayPinCode: ['os', '', display],
      // Asked only of a device that is not trusted, about a classic profile.
      AuthorizeService: ['os', '', () => Promise.reject(refusal('Rejected'))],
      Cancel: ['', '', ignore],
      Release: ['', '', ignore],
    },
  };
}
