export default {
  testEnvironment: 'jsdom',
  transformIgnorePatterns: ['/node_modules/(?!(ble-elements|lit|lit-html|lit-element|@lit|idb)/)'],
};
