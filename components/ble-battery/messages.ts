export const messages = {
  battery: 'Battery',
  low: 'Low',
};
