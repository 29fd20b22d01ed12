// What an app that uses Jest has already.
module.exports = { presets: [['@babel/preset-env', { targets: { node: 'current' } }]] };
