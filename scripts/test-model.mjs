// Runs the model with a hundred times the schedules of `npm test`. A script, since shells set variables differently.
process.env.MODEL_RUNS ??= '100000';
process.argv.push('test/model', '--test-timeout=7200000');
await import('./test-node.mjs');
