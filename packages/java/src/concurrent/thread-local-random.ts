import { Random } from '../util/random.js';

let shared: ThreadLocalRandom | undefined;

/** Random numbers with no seed of your choice. All threads share one generator, as none can disturb another's call. */
export class ThreadLocalRandom extends Random {
  private constructor() {
    super();
  }

  /** The generator. */
  static current(): ThreadLocalRandom {
    return (shared ??= new ThreadLocalRandom());
  }
}
