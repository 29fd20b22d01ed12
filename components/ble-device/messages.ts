export const messages = {
  unknownType: (type: string, known: string) => `There is no device type "${type}". Use one of: ${known}.`,
  noSimulator: (type: string) =>
    `The type "${type}" has no virtual device. Pass one to registerDeviceType().`,
  loadFailed: 'Part of the page did not load. Check the network and reload.',
};
