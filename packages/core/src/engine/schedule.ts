import type { Action } from './protocol.js';

/** The actions that wait for their frame. Those of one frame come out in the order that they went in. */
export class Schedule {
  /** The latest first, so that the next one is taken from the end. */
  #actions: Action[];

  constructor(original?: Schedule) {
    this.#actions = original ? original.#actions.slice() : [];
  }

  add(action: Action): void {
    let [low, high] = [0, this.#actions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#actions[middle].frame > action.frame) low = middle + 1;
      else high = middle;
    }
    this.#actions.splice(low, 0, action);
  }

  isEmpty(): boolean {
    return this.#actions.length === 0;
  }

  /** The frames from `frame` to the next action, counted no further than `limit`. */
  framesBeforeNext(frame: number, limit: number): number {
    return this.isEmpty()
      ? limit
      : Math.min(limit, Math.max(0, this.#actions[this.#actions.length - 1].frame - frame)) | 0;
  }

  /** Takes the next action, if its frame has come. */
  takeDue(frame: number): Action | undefined {
    return this.framesBeforeNext(frame, 1) === 0 ? this.#actions.pop() : undefined;
  }

  take(id: number): Action | undefined {
    const index = this.#actions.findIndex((action) => action.id === id);
    return index < 0 ? undefined : this.#actions.splice(index, 1)[0];
  }

  hasBefore(line: number, untilFrame: number): boolean {
    const actions = this.#actions;
    for (let i = actions.length - 1; i >= 0 && actions[i].frame <= untilFrame; i--)
      if (actions[i].line === line) return true;
    return false;
  }

  /** The frames from `frame` to the next start of a line, counted no further than `limit`. */
  framesBeforeStart(line: number, frame: number, limit: number): number {
    const actions = this.#actions;
    for (let i = actions.length - 1; i >= 0 && actions[i].frame < frame + limit; i--)
      if (actions[i].line === line && actions[i].kind === 'start') return actions[i].frame - frame;
    return limit;
  }

  /** Keeps each action at its time, where frames from `frame` on are to pass `ratio` times as fast. */
  stretch(frame: number, ratio: number): void {
    const moved = (at: number): number => frame + Math.round((at - frame) * ratio);
    this.#actions = this.#actions.map((action) => ({
      ...action,
      frame: moved(action.frame),
      ...('endFrame' in action && { endFrame: moved(action.endFrame) }),
    }));
  }

  dropLine(line: number): void {
    this.#actions = this.#actions.filter((action) => action.line !== line);
  }
}
