import assert from 'node:assert/strict';
import { it } from 'node:test';
import { readCapture } from '../../drivers/capture/index.js';
import { longCapture } from '../support/captures.js';

it('stops reading a capture as soon as it passes the limit on events', async () => {
  // Each notification takes 50 bytes, so the limit is at five sixths of the file.
  const { file } = longCapture(300_000_000);
  let reached;
  const reading = readCapture(file, { onProgress: (fraction) => (reached = fraction) });
  await assert.rejects(reading, { code: 'invalid-value', message: /more than 5,000,000 events/ });
  assert.equal(reached.toFixed(2), '0.83');
});
