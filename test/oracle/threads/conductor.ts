// Plays a scene here, on Node or on a page. Conductor.java is its counterpart.
import * as java from 'sampled/java';

const { enterMonitor, notify, notifyAll, Semaphore, Thread, wait } = java;

/**
 * Threads that are told one statement at a time. After each, when all have come to rest, a snapshot is taken: how each
 * thread's last statement ended or where it waits, and the value of each probe. So the order of wake-ups can be
 * compared. Statements are in the oracle's language, and are valid JavaScript too.
 */
export interface Scene {
  playerCount: number;
  setUp: string[];
  probes: string[];
  /** Player -1 is the conductor, whose statements don't wait. One for a player that still waits is left out. */
  steps: [player: number, statement: string][];
}

export type Played = [player: number, statement: string, snapshot: string][];

function show(value) {
  if (value instanceof Error) return value.name + (value.cause ? `<${show(value.cause)}` : '');
  if (value instanceof java.List) return `${value.size()} elements`;
  return value instanceof Object ? 'object' : String(value ?? null);
}

function fail(error): never {
  throw error;
}

function createVariables(lock) {
  const gate = new Semaphore(0, true);
  const variables = {
    ...java,
    gate,
    monitor: {
      await: (millis) => wait(lock, millis),
      signal: () => notify(lock),
      signalAll: () => notifyAll(lock),
      isHeld: () => Thread.holdsLock(lock),
    },
    quick: () => 7,
    gated: () => gate.acquire().then(() => 8),
    failing: () => fail(new java.IllegalStateException()),
    chore: { run: () => 'no result' },
    increment: (value) => (typeof value === 'number' ? value + 1 : 0),
    explode: () => fail(new java.ArithmeticException()),
    ignore: () => 'no result',
    describe: show,
    describeBoth: (a, b) => `${show(a)}+${show(b)}`,
    ignoreBoth: () => 'no result',
    explodeOnBoth: () => fail(new java.ArithmeticException()),
    toFirst: () => variables['f0'],
  };
  return variables;
}

async function perform(statement: string, variables) {
  const [, name, expression] = /^(?:(\w+) = )?(.*)$/.exec(statement);
  try {
    const value = await new Function('variables', `with (variables) return ${expression}`)(variables);
    if (name) variables[name] = value;
    return show(value);
  } catch (error) {
    return `throws ${show(error)}`;
  }
}

class Player extends Thread {
  cue = new Semaphore(0);
  statement = '';
  outcome: string | null = 'idle';
  depth = 0;

  constructor(
    readonly lock,
    readonly variables,
  ) {
    super();
    this.setDaemon(true);
  }

  /** `enter()` goes on obeying inside a synchronized block, until `leave()`. */
  override async run() {
    for (;;) {
      await this.cue.acquireUninterruptibly();
      if (this.statement === 'leave()') return;
      if (this.statement === 'enter()') {
        // The two ways to write a block take turns.
        if (this.depth % 2) await java.synchronized(this.lock, () => this.inside());
        else {
          const held = await enterMonitor(this.lock);
          await this.inside();
          held[Symbol.dispose]();
        }
        this.outcome = 'left';
      } else this.outcome = await perform(this.statement, this.variables);
    }
  }

  async inside() {
    this.outcome = 'entered';
    this.depth++;
    await this.run();
    this.depth--;
  }

  status() {
    return this.outcome ?? this.getState().name().replace('TIMED_', '');
  }
}

/** No step sets off a longer chain of wake-ups. */
const TURNS_TO_REST = 12;

export async function play({ playerCount, setUp, probes, steps }: Scene): Promise<Played> {
  const lock = {};
  const variables = createVariables(lock);
  const players = Array.from({ length: playerCount }, (_, i) => (variables[`t${i}`] = new Player(lock, variables)));
  for (const player of players) player.start();
  const played: Played = [];
  for (const statement of setUp) {
    const outcome = await perform(statement, variables);
    played.push([-1, statement, outcome.startsWith('throws') ? outcome : 'set-up']);
  }
  for (const [who, statement] of steps) {
    const player = players[who];
    if (player && (player.outcome === null || (statement === 'leave()' && player.depth === 0))) continue;
    const own = player ? '-' : await perform(statement, variables);
    if (player) Object.assign(player, { outcome: null, statement }).cue.release();
    do for (let turn = 0; turn < TURNS_TO_REST; turn++) await Thread.yield();
    while (players.some((each) => each.status() === 'RUNNABLE'));
    const snapshot = [own, ...players.map((each) => each.status())];
    for (const probe of probes) snapshot.push(await perform(probe, variables));
    played.push([who, statement, snapshot.join(' | ')]);
  }
  return played;
}
