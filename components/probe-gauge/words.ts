import { formatNumber } from '../format/numbers.js';
import type { commonMessages as common } from '../i18n/common.js';
import type { messages } from './messages.js';
import type { ProbeMonitor } from './monitor.js';
import { rateOf } from './trend.js';

function duration(language: string, ms: number): string {
  const [unit, size] = ms < 6e4 ? ['second', 1e3] : ms < 6e6 ? ['minute', 6e4] : ['hour', 36e5];
  return formatNumber(language, ms / size, {
    style: 'unit',
    unit,
    maximumFractionDigits: +(unit === 'hour'),
  });
}

/** The word under the reading, and the line under the dial. `target` is in °C, or NaN. */
export function describe(
  { celsius, live, time, samples }: ProbeMonitor,
  target: number,
  text: typeof messages.english & typeof common.english,
  language: string,
): [caption: string, note: string] {
  if (celsius === undefined) return ['', ''];
  if (!live) return [text.lastKnown, text.age(duration(language, Math.abs(Date.now() - time)))];
  if (celsius === null) return [text.noProbe, ''];
  const rate = rateOf(samples);
  const left = rate > 0 ? (target - celsius) / rate : 0;
  return [
    rate > 0 ? text.rising : rate < 0 ? text.falling : rate === 0 ? text.steady : '',
    left > 500 && target - celsius > 0.05 ? text.estimate(duration(language, left)) : '',
  ];
}
