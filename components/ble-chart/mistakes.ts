// What a chart's properties get wrong together, or for its driver. Each property also checks itself.
import { BleError } from '../../drivers/core/errors.js';
import { unusedFormatError } from '../controllers/format.js';
import { conversionError } from '../format/units.js';
import type { BleChart } from './ble-chart.js';
import { rootOf } from './fields.js';
import type { ChartText } from './messages.js';
import { limitProperty } from './properties.js';
import type { Series } from './series.js';

/** A driver's state may gain fields as it connects, so none is missed before then. */
export function fieldMistake(chart: BleChart, text: ChartText): string | undefined {
  const { state, linked, characteristic, historyController } = chart;
  if (!state || !linked || characteristic) return undefined;
  const { fields } = historyController;
  if (fields.length === 0) return text.nothingObvious;
  const missing = fields.find((path) => !(rootOf(path) in state));
  return missing === undefined ? undefined : text.noField(missing);
}

export function formatMistake(chart: BleChart, text: ChartText): BleError | undefined {
  if (chart.historyController.hasRawBytes) return new BleError('invalid-value', text.rawBytes);
  return chart.source && unusedFormatError(chart);
}

/** `unit` is for the lines that can take it, so it is a mistake only if none can. */
export function unitMistake({ unit }: BleChart, series: readonly Series[]): BleError | undefined {
  const errors = series.map((line) => conversionError(line.unit, unit));
  return errors.includes(undefined) ? undefined : errors[0];
}

export function limitsMistake(chart: BleChart): BleError | undefined {
  const min = limitProperty.read(chart.min);
  const max = limitProperty.read(chart.max);
  if (min === undefined || max === undefined || min < max) return undefined;
  return new BleError('invalid-value', `min="${min}" is not below max="${max}".`);
}
