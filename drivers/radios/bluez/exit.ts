/*
 * BlueZ keeps a link open after the program that made it has gone, and the device then stops advertising. These
 * listeners exist only while there is something to release.
 */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const tasks = new Set<() => void>();

function runTasks() {
  for (const task of tasks) task();
}

function onSignal(signal: NodeJS.Signals) {
  // Stepping aside lets other listeners that ask "am I the only one?" end the process too.
  process.off(signal, onSignal);
  // A program with a listener of its own decides when to end, and may have last words for the device.
  if (process.listenerCount(signal)) {
    setImmediate(updateListeners);
    return;
  }
  runTasks();
  process.kill(process.pid, signal);
}

function updateListeners() {
  process.off('exit', runTasks);
  if (tasks.size) process.on('exit', runTasks);
  for (const signal of SIGNALS) {
    if (!tasks.size) process.off(signal, onSignal);
    else if (!process.listeners(signal).includes(onSignal)) process.prependListener(signal, onSignal);
  }
}

/** Runs a synchronous task if the process exits, crashes or is interrupted. Returns a function that cancels it. */
export function atExit(task: () => void): () => void {
  tasks.add(task);
  updateListeners();
  return () => {
    tasks.delete(task);
    updateListeners();
  };
}
