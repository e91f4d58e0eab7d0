import { Random } from '../util/random.js';

let shared: ThreadLocalRandom | undefined;

/**
 * A random number generator whose seed you can't set. All threads share one generator, because no thread can interrupt
 * another's call.
 */
export class ThreadLocalRandom extends Random {
  private constructor() {
    super();
  }

  /** The generator. */
  static current(): ThreadLocalRandom {
    return (shared ??= new ThreadLocalRandom());
  }
}
