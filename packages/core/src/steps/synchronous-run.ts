let run = 0;
let isEndScheduled = false;

/** A number that stays the same until the running code awaits or returns. One such run counts as one Java thread. */
export function currentRun(): number {
  if (!isEndScheduled) {
    isEndScheduled = true;
    afterThisRun(() => {
      isEndScheduled = false;
      run++;
    });
  }
  return run;
}

/** Calls back as soon as the running code awaits or returns. */
export function afterThisRun(callback: () => void): void {
  void Promise.resolve().then(callback);
}
