import { Thread } from 'sampled/java';

export const name = () => Thread.currentThread().getName();
export const timer = (millis) => new Promise((resolve) => setTimeout(resolve, millis));
export const failureOf = (action) =>
  (async () => action())().then(
    () => 'no failure',
    (error) => error.name,
  );

export function started(threadName, body) {
  const thread = new Thread(body, threadName);
  thread.start();
  return thread;
}

/** Runs each body in a thread of that name, and gives their results. */
export async function inThreads(bodies) {
  const results = {};
  const threads = Object.keys(bodies).map((key) => started(key, async () => (results[key] = await bodies[key]())));
  for (const thread of threads) await thread.join();
  return results;
}

export async function until(condition) {
  while (!condition()) await Thread.yield();
}
