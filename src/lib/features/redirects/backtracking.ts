import type { Worker } from 'node:worker_threads';

/** Where each group starts and ends in the subject. */
type Spans = ([start: number, end: number] | undefined)[];

/** Undefined means no match. */
export type RegexResult = Spans | undefined | 'timeout';

export const BACKTRACKING_LIMIT_MS = 50;
/** Under a flood of slow matches, one that has queued for this long is given up. */
const QUEUE_LIMIT_MS = 500;

// A script's time limit can stop a regular expression. In a thread, visitors do not wait for it.
const THREAD = `
  const { parentPort } = require('node:worker_threads');
  const vm = require('node:vm');
  const context = vm.createContext({ job: null });
  const script = new vm.Script('job.regex.exec(job.subject)?.indices');
  parentPort.on('message', ({ regex, subject, askedAt }) => {
    try {
      if (Date.now() - askedAt > ${QUEUE_LIMIT_MS}) throw new Error('late');
      context.job = { regex, subject };
      parentPort.postMessage(script.runInContext(context, { timeout: ${BACKTRACKING_LIMIT_MS} }));
    } catch {
      parentPort.postMessage('timeout');
    }
  });
`;

let thread: Worker | undefined;
/** The thread answers in the order it is asked. */
const waiting: ((result: RegexResult) => void)[] = [];

function startThread(): Worker {
  // An import would make the bundler look for the worker's file.
  const threads = process.getBuiltinModule('node:worker_threads');
  const started = new threads.Worker(THREAD, { eval: true, execArgv: [] });
  started.on('message', (result: RegexResult) => {
    waiting.shift()?.(result);
    if (!waiting.length) started.unref();
  });
  started.once('error', () => {
    thread = undefined;
    for (const settle of waiting.splice(0)) settle('timeout');
  });
  return started;
}

/** Runs a regular expression with the `d` flag off the main thread, under a time limit. */
export function execWithLimit(regex: RegExp, subject: string): Promise<RegexResult> {
  thread ??= startThread();
  thread.ref();
  thread.postMessage({ regex, subject, askedAt: Date.now() });
  return new Promise((resolve) => waiting.push(resolve));
}
