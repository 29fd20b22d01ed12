import { VirtualDevice } from '../../../drivers/virtual.js';
import { candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  attributes: { autostart: '' },
  showsValues: false,
  shows: says(/PLAYBULB/),
  set: { maxAge: 60 },
  texts: { 'an advertisement': ({ radio }, name) => radio.add(new VirtualDevice({ name })) },
} satisfies Sample;
