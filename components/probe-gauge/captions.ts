import type { FreshnessController } from '../controllers/freshness.js';
import { formatNumber } from '../format/numbers.js';
import type { Localized } from '../i18n/common.js';
import type { ProbeAlarmReason } from './alarms.js';
import type { messages } from './messages.js';
import type { ProbeMonitor } from './monitor.js';

type Text = Localized<typeof messages>;

export interface Captions {
  /** The word under the reading. */
  trend?: string;
  /** The line under the dial. */
  note?: string;
}

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
/** A reading within this many °C of the target is shown as equal to it. */
const AT_TARGET = 0.05;

function formatDuration(language: string, ms: number): string {
  const format = (unit: string, size: number, maximumFractionDigits = 0) =>
    formatNumber(language, ms / size, { style: 'unit', unit, maximumFractionDigits });
  if (ms < MINUTE) return format('second', SECOND);
  if (ms < 100 * MINUTE) return format('minute', MINUTE);
  return format('hour', HOUR, 1);
}

export function alarmWords(reason: ProbeAlarmReason, monitor: ProbeMonitor | undefined, text: Text): string {
  if (reason === 'unplugged' && monitor && !monitor.hasSocket) return text.noReading;
  return text[`${reason}Alarm`];
}

/** `target` is in °C. */
export function captionsOf(
  { celsius, trend, hasSocket }: ProbeMonitor,
  { current, age }: FreshnessController,
  target: number | undefined,
  text: Text,
  language: string,
): Captions {
  if (celsius === undefined) return {};
  if (current.state === 'stale') {
    return {
      trend: text.lastKnown,
      note: age === undefined ? undefined : text.age(formatDuration(language, age)),
    };
  }
  if (current.state === 'assumed') return { trend: text.assumed };
  if (celsius === null) return { trend: hasSocket ? text.noProbe : text.noReading };

  const { rate } = trend;
  if (rate === undefined) return {};
  if (rate === 0) return { trend: text.steady };
  if (rate < 0) return { trend: text.falling };
  if (target === undefined || target - celsius <= AT_TARGET) return { trend: text.rising };
  const left = Math.max(SECOND, (target - celsius) / rate);
  return { trend: text.rising, note: text.estimate(formatDuration(language, left)) };
}
