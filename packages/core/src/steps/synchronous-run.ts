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

/** Counts the calls that are made in one run. Very many mean a loop that awaits nothing. */
export class RunCounter {
  #run = -1;
  #count = 0;

  /** Counts a call, and returns how many this run has made. */
  add(): number {
    if (this.#run !== currentRun()) this.#count = 0;
    this.#run = currentRun();
    return ++this.#count;
  }
}
