export const messages = {
  name: 'Device name',
  unnamed: 'No name',
  rename: 'Rename',
  save: 'Save',
};
