// Random scenes for conductor.ts. Each keeps to what Java does the same way every time: its locks and queues are fair,
// and only two threads share a monitor. A time limit is 0, or too long to run out.
import type { Random } from '../programs/random.js';
import type { Scene } from './conductor.js';

const limit = (random: Random) => random.pick('0, TimeUnit.SECONDS', '1, TimeUnit.HOURS', '1, TimeUnit.HOURS');

/** A scene of the statements that `act` gives to any player, with interrupts among them. */
function scene(random: Random, parts: Omit<Scene, 'steps'>, act: () => string, direct?: () => string): Scene {
  const anyPlayer = () => random.int(0, parts.playerCount - 1);
  const steps = random.times(20, 40, (): Scene['steps'][number] => {
    if (random.chance(12)) return [-1, `t${anyPlayer()}.interrupt()`];
    if (random.chance(6)) return [anyPlayer(), 'Thread.interrupted()'];
    return direct && random.chance(45) ? [-1, direct()] : [anyPlayer(), act()];
  });
  return { ...parts, steps };
}

function monitors(random: Random) {
  return scene(random, { playerCount: 2, setUp: [], probes: [] }, () =>
    random.pick(
      ...['enter()', 'enter()', 'leave()', 'leave()', 'monitor.await(0)', 'monitor.await(3600000)'],
      ...['monitor.signal()', 'monitor.signalAll()', 'monitor.isHeld()', random.mostly('enter()', 'monitor.await(-1)')],
    ),
  );
}

function sleepers(random: Random) {
  const setUp = ['fresh = new Thread(chore, "fresh")', 'local = new ThreadLocal()'];
  const probes = ['fresh.isAlive()', 'fresh.getState().name()', 'fresh.isDaemon()', 'fresh.getPriority()'];
  return scene(
    random,
    { playerCount: 3, setUp, probes },
    () =>
      random.pick(
        ...['Thread.sleep(3600000)', 'Thread.sleep(0)', 'Thread.sleep(-1)', 'Thread.sleep(0, 1000000)', 'fresh.join()'],
        ...['TimeUnit.HOURS.sleep(1)', 'TimeUnit.HOURS.sleep(0)', `t${random.int(0, 2)}.join(${random.int(-1, 0)})`],
        ...['Thread.currentThread().isInterrupted()', 'Thread.currentThread().interrupt()', 'local.get()'],
        ...[`local.set(${random.int(1, 9)})`, 'local.remove()', 'new Thread().isDaemon()'],
      ),
    () =>
      random.pick(
        ...['fresh.start()', `fresh.setDaemon(${random.bool()})`, `fresh.setPriority(${random.int(0, 11)})`],
        ...['t0.setDaemon(false)', 't1.start()', 'fresh.getName()', 'fresh.setName("new")', 'fresh.setName(null)'],
        `t${random.int(0, 2)}.interrupt()`,
      ),
  );
}

function locks(random: Random) {
  const setUp = ['lock = new ReentrantLock(true)', 'a = lock.newCondition()', 'b = lock.newCondition()'];
  return scene(random, { playerCount: 4, setUp, probes: ['lock.isLocked()', 'lock.getQueueLength()'] }, () => {
    const condition = random.pick('a', 'a', 'b');
    return random.pick(
      ...[
        'lock.lock()',
        'lock.lock()',
        'lock.lockInterruptibly()',
        'lock.tryLock()',
        'lock.tryLock(1, TimeUnit.HOURS)',
      ],
      ...['lock.unlock()', 'lock.unlock()', 'lock.unlock()', 'lock.getHoldCount()', 'lock.isHeldByCurrentThread()'],
      ...[`${condition}.await()`, `${condition}.await(1, TimeUnit.HOURS)`, `${condition}.awaitUninterruptibly()`],
      ...[`${condition}.signal()`, `${condition}.signalAll()`],
    );
  });
}

function readWriteLocks(random: Random) {
  const setUp = ['pair = new ReentrantReadWriteLock(true)', 'r = pair.readLock()', 'w = pair.writeLock()'];
  return scene(random, { playerCount: 3, setUp, probes: ['pair.getReadLockCount()', 'pair.isWriteLocked()'] }, () =>
    [random.pick('r', 'w'), random.pick('lockInterruptibly()', 'lock()', 'tryLock()', 'unlock()', 'unlock()')].join(
      '.',
    ),
  );
}

function semaphores(random: Random) {
  const count = () => random.mostly(random.int(1, 3), -1);
  const parts = {
    playerCount: 4,
    setUp: [`s = new Semaphore(${random.int(0, 3)}, true)`],
    probes: ['s.availablePermits()', 's.getQueueLength()'],
  };
  return scene(
    random,
    parts,
    () =>
      random.pick(
        ...['s.acquire()', `s.acquire(${count()})`, `s.acquireUninterruptibly(${count()})`],
        ...[`s.tryAcquire(${limit(random)})`, `s.tryAcquire(${count()}, ${limit(random)})`],
      ),
    () => random.pick('s.release()', `s.release(${count()})`, `s.tryAcquire(${count()})`, 's.drainPermits()'),
  );
}

function latches(random: Random) {
  return scene(
    random,
    { playerCount: 4, setUp: [`l = new CountDownLatch(${random.int(0, 8)})`], probes: ['l.getCount()'] },
    () => random.pick('l.await()', `l.await(${limit(random)})`),
    () => 'l.countDown()',
  );
}

function barriers(random: Random) {
  const setUp = [`b = new CyclicBarrier(${random.int(1, 4)}${random.pick('', ', chore')})`];
  return scene(random, { playerCount: 4, setUp, probes: ['b.isBroken()', 'b.getNumberWaiting()'] }, () =>
    random.pick('b.await()', 'b.await()', 'b.await()', `b.await(${limit(random)})`, 'b.reset()'),
  );
}

function queues(random: Random) {
  const size = random.int(1, 3);
  const type = random.pick(
    ...[`ArrayBlockingQueue(${size}, true)`, `LinkedBlockingQueue(${size})`, 'LinkedBlockingQueue()'],
    ...['SynchronousQueue(true)', 'PriorityBlockingQueue()', `LinkedBlockingDeque(${size})`],
  );
  // The JDK's two lists of waiters are in no fixed order when one call wakes several.
  const mayClear = /^(Array|Priority)/.test(type) && size === 1;
  const element = () => random.int(1, 99);
  const end = () => (type.includes('Deque') ? random.pick('', 'First', 'Last') : '');
  return scene(
    random,
    { playerCount: 4, setUp: [`q = new ${type}`], probes: ['q.toString()', 'q.size()', 'q.remainingCapacity()'] },
    () =>
      random.pick(
        ...[`q.put${end()}(${element()})`, `q.offer${end()}(${element()}, ${limit(random)})`],
        ...[`q.take${end()}()`, `q.poll${end()}(${limit(random)})`],
      ),
    () =>
      random.pick(
        ...[`q.offer${end()}(${random.mostly<unknown>(element(), null)})`, `q.add${end()}(${element()})`],
        ...[`q.poll${end()}()`, `q.peek${end()}()`, `q.remove${end()}()`, mayClear ? 'q.clear()' : 'q.element()'],
      ),
  );
}

function pipes(random: Random) {
  const setUp = ['out = new PipedOutputStream()', 'input = new PipedInputStream(out, 2)'];
  // The JDK's pipe wakes its other end only once a second, so here only an interrupt ends a wait.
  const statement = random.pick('input.read()', 'out.write(5)');
  return scene(random, { playerCount: 1, setUp, probes: ['input.available()'] }, () => statement);
}

const FUTURES = ['f0', 'f1', 'f2', 'f3'];

function futureActs(random: Random) {
  return () => `${random.pick(...FUTURES)}.get(${random.pick('', limit(random))})`;
}

function pools(random: Random) {
  const core = random.int(0, 2);
  const queue = random.pick('LinkedBlockingQueue()', 'ArrayBlockingQueue(1)', 'SynchronousQueue(true)');
  // With no core thread, how many the JDK starts for its first tasks depends on their speed.
  const sizes = `${core}, ${core === 0 ? 1 : core + random.int(0, 2)}, 1, TimeUnit.HOURS`;
  const policy = random.pick('', '', ', new ThreadPoolExecutor.DiscardPolicy()');
  const parts = {
    playerCount: 2,
    setUp: [
      `pool = new ThreadPoolExecutor(${sizes}, new ${queue}${policy})`,
      ...FUTURES.map((name) => `${name} = new FutureTask(quick)`),
    ],
    probes: [
      ...['getPoolSize', 'getActiveCount', 'getCompletedTaskCount', 'isTerminated'].map((name) => `pool.${name}()`),
      ...['pool.getQueue().size()', 'gate.getQueueLength()'],
      ...FUTURES.flatMap((name) => [`${name}.isDone()`, `${name}.isCancelled()`]),
    ],
  };
  const submit = () =>
    `${random.pick(...FUTURES)} = pool.submit(${random.pick('gated', 'gated', 'quick', 'failing', 'chore')})`;
  return scene(
    random,
    parts,
    () => random.mostly(futureActs(random)(), `pool.awaitTermination(${limit(random)})`),
    () =>
      random.mostly(
        random.pick(
          submit(),
          submit(),
          submit(),
          'gate.release()',
          `${random.pick(...FUTURES)}.cancel(${random.bool()})`,
        ),
        'pool.shutdown()',
        'pool.shutdownNow()',
      ),
  );
}

function scheduledPools(random: Random) {
  const parts = {
    playerCount: 2,
    setUp: [
      `pool = new ScheduledThreadPoolExecutor(${random.int(1, 2)})`,
      ...FUTURES.map((name) => `${name} = new FutureTask(quick)`),
    ],
    probes: [
      ...['pool.getQueue().size()', 'pool.getCompletedTaskCount()', 'pool.isTerminated()', 'gate.getQueueLength()'],
      ...FUTURES.flatMap((name) => [`${name}.isDone()`, `${name}.isCancelled()`]),
    ],
  };
  const delay = () => random.int(-1, 1);
  const task = () => random.pick('gated', 'quick', 'failing', 'chore');
  const schedule = () =>
    `${random.pick(...FUTURES)} = pool.` +
    random.pick(
      `schedule(${task()}, ${delay()}, TimeUnit.HOURS)`,
      `submit(${task()})`,
      `${random.pick('scheduleAtFixedRate', 'scheduleWithFixedDelay')}(chore, ${delay()}, ${random.mostly(2, 0)}, TimeUnit.HOURS)`,
    );
  return scene(random, parts, futureActs(random), () =>
    random.mostly(
      random.pick(schedule(), schedule(), 'gate.release()', `${random.pick(...FUTURES)}.cancel(${random.bool()})`),
      ...['pool.shutdown()', 'pool.shutdownNow()', 'pool.setRemoveOnCancelPolicy(true)'],
    ),
  );
}

function stages(random: Random) {
  const future = () => random.pick(...FUTURES);
  const parts = {
    playerCount: 2,
    setUp: [...FUTURES.map((name) => `${name} = new CompletableFuture()`), 'source = f0', 'other = f1'],
    probes: FUTURES.flatMap((name) => [`${name}.getNow("none")`, `${name}.isCancelled()`]),
  };
  const chain = () =>
    `${random.pick('f1', 'f2', 'f3')} = ` +
    random.pick(
      ...['thenApply(increment)', 'thenApply(explode)', 'thenAccept(ignore)', 'thenRun(chore)', 'thenCompose(toFirst)']
        .concat(['thenCompose(explode)', 'exceptionally(describe)', 'handle(describeBoth)', 'whenComplete(ignoreBoth)'])
        .concat(['whenComplete(explodeOnBoth)', `thenCombine(${future()}, describeBoth)`])
        .map((call) => `${future()}.${call}`),
    );
  const end = () =>
    `${random.pick('source', 'other', future())}.` +
    random.pick('complete(1)', 'complete(5)', 'completeExceptionally(new IOException("x"))', 'cancel(true)');
  return scene(
    random,
    parts,
    () => random.pick(futureActs(random)(), `${future()}.join()`),
    () => (random.chance(70) ? chain() : end()),
  );
}

export const SCENES = {
  ...{ monitors, sleepers, locks, readWriteLocks, semaphores, latches, barriers },
  ...{ queues, pipes, pools, scheduledPools, stages },
};
