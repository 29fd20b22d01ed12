import { candle, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  showsValues: false,
  shows: (element) => element.matches(':state(powered)'),
  texts: {
    'the adapter’s name': ({ radio }, name) => radio.adapter.configure({ name }),
    async 'a device’s alias'({ radio }, alias) {
      const [{ id }] = await radio.adapter.devices();
      await radio.adapter.configureDevice(id, { alias });
    },
  },
} satisfies Sample;
