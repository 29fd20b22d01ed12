export const messages = {
  yes: 'Yes',
  no: 'No',
  /** One field of a value that has several. */
  field: (name: string, value: string) => `${name}: ${value}`,
  cannotRead: 'This driver cannot read characteristics. Use "field", or a GattDriver.',
};
