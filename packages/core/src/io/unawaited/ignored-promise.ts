/** How long a result may lie about, since a program may start a call, do something else, and await it then. */
const GRACE_MILLIS = 1000;
const reportedCalls = /* @__PURE__ */ new Set<string>();
/** The reports that wait out that time, by their timers. */
const dueReports = /* @__PURE__ */ new Map<unknown, () => void>();

/** A promise that notices `await`, which calls the `then` of any promise that is not a plain one. */
class WatchedPromise<T> extends Promise<T> {
  isAwaited = false;
  timer: ReturnType<typeof setTimeout> | undefined;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isAwaited = true;
    clearTimeout(this.timer);
    dueReports.delete(this.timer);
    return super.then(onValue, onError);
  }
}

/**
 * For a call whose caller goes wrong unless it waits. If nothing ever awaits the result, that is printed, once for each
 * kind of call. It can't be thrown: by then the caller has moved on.
 * @param didMatter - asked when the call ends, where going on without it is often harmless.
 */
export function reportIfIgnored<T>(promise: Promise<T>, call: string, didMatter = (): boolean => true): Promise<T> {
  const report = (): void => {
    dueReports.delete(watched.timer);
    if (reportedCalls.has(call)) return;
    reportedCalls.add(call);
    console.error(`sampled: the program went on before ${call}(…) was done. Write \`await ${call}(…)\`.`);
  };
  const watched: WatchedPromise<T> = new WatchedPromise((resolve, reject) => {
    promise.then((value) => {
      const isSuspect = !watched.isAwaited && !reportedCalls.has(call) && didMatter();
      if (isSuspect) dueReports.set((watched.timer = setTimeout(report, GRACE_MILLIS)), report);
      resolve(value);
    }, reject);
  });
  return watched;
}

/** For the end of a program, after which nothing can await a result any more. */
export function reportIgnoredNow(): void {
  for (const report of dueReports.values()) report();
}
