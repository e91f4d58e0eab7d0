// The classes of java.util.concurrent that never wait.
import { type Difference, throws } from '../differences/difference.js';
import type { Random } from '../programs/random.js';
import { holdAgainstJdk } from '../suite.js';

const UNITS = ['NANOSECONDS', 'MICROSECONDS', 'MILLISECONDS', 'SECONDS', 'MINUTES', 'HOURS', 'DAYS'];

function units(random: Random) {
  const unit = () => `TimeUnit.${random.pick(...UNITS)}`;
  // Small enough for every product to be exact in a number.
  const time = () => `${random.int(-100, 100)}L`;
  const target = () => random.pick('Nanos', 'Micros', 'Millis', 'Seconds', 'Minutes', 'Hours', 'Days');
  return random.times(5, 10, () =>
    random.pick(
      `${unit()}.to${target()}(${time()})`,
      `${unit()}.convert(${time()}, ${unit()})`,
      `${unit()}.convert(${random.int(-2e9, 2e9)}L, TimeUnit.${random.pick(...UNITS.slice(0, 3))})`,
      `${unit()}.${random.pick('ordinal', 'name', 'toString')}()`,
    ),
  );
}

function atomics(random: Random) {
  const value = () => random.pick(0, 1, -1, 2, 2 ** 31 - 1, -(2 ** 31));
  const call = () =>
    random.pick(
      ...[
        'get',
        'getAndIncrement',
        'getAndDecrement',
        'incrementAndGet',
        'decrementAndGet',
        'intValue',
        'toString',
      ].map((name) => `${name}()`),
      ...['set', 'lazySet', 'getAndSet', 'getAndAdd', 'addAndGet'].map((name) => `${name}(${value()})`),
      ...['compareAndSet', 'compareAndExchange'].map((name) => `${name}(${value()}, ${value()})`),
    );
  return [
    `a = new ${random.pick('AtomicInteger', 'AtomicLong')}(${random.pick('', value())})`,
    ...random.times(5, 15, () => `a.${call()}`),
  ];
}

function flagsAndReferences(random: Random) {
  const isFlag = random.bool();
  const value = () => (isFlag ? random.bool() : random.pick(1, 2, null));
  const call = () =>
    random.pick(
      'get()',
      'toString()',
      `set(${value()})`,
      `getAndSet(${value()})`,
      `compareAndSet(${value()}, ${value()})`,
    );
  return [
    `a = new ${isFlag ? 'AtomicBoolean' : 'AtomicReference'}(${random.pick('', value())})`,
    ...random.times(5, 15, () => `a.${call()}`),
  ];
}

function collections(random: Random) {
  const type = random.pick(
    ...['ConcurrentLinkedQueue()', 'ConcurrentLinkedDeque()', 'CopyOnWriteArrayList()', 'CopyOnWriteArraySet()'],
    ...[
      `ArrayBlockingQueue(${random.int(1, 4)})`,
      'LinkedBlockingQueue()',
      'LinkedBlockingDeque(3)',
      'PriorityBlockingQueue()',
    ],
  );
  const element = () => random.mostly(`"${random.pick('a', 'b', 'c', 'd')}"`, 'null');
  const calls = () => [
    ...['add', 'add', 'add', 'remove', 'contains'].map((name) => `${name}(${element()})`),
    ...['size()', 'isEmpty()', 'toString()', 'toString()', random.mostly('toString()', 'clear()')],
    ...(/Queue|Deque/.test(type) ? [`offer(${element()})`, 'poll()', 'peek()', 'element()', 'remove()'] : []),
    ...(type.includes('Blocking') ? [`drainTo(drained, ${random.int(0, 2)})`, 'remainingCapacity()'] : []),
    ...(type.includes('Deque') ? [`push(${element()})`, 'pollLast()', 'getLast()', `removeLastOccurrence("a")`] : []),
  ];
  return [
    'drained = new ArrayList()',
    `c = new ${type}`,
    ...random.times(10, 25, () => `c.${random.pick(...calls())}`),
    'drained.toString()',
  ];
}

function maps(random: Random) {
  const key = () => random.mostly<unknown>(random.int(0, 9), null);
  const call = () =>
    random.pick(
      ...['put', 'put', 'putIfAbsent', 'replace', 'getOrDefault'].map(
        (name) => `${name}(${key()}, ${random.int(1, 3)})`,
      ),
      ...['get', 'remove', 'containsKey'].map((name) => `${name}(${key()})`),
      ...['size()', 'toString()'],
    );
  return ['m = new ConcurrentHashMap()', ...random.times(10, 25, () => `m.${call()}`)];
}

const removingNull: Difference = {
  name: '`remove(null)` of a `ConcurrentLinkedDeque`',
  example: ['c = new ConcurrentLinkedDeque()', 'c.remove(null)'],
  jdk: throws('NullPointerException'),
  ours: false,
  allows: ({ source, jdk, ours }, [, made]) =>
    source === 'c.remove(null)' &&
    made.method === 'ConcurrentLinkedDeque' &&
    jdk.throws === 'NullPointerException' &&
    ours === false,
};

holdAgainstJdk(
  'java.util.concurrent',
  {
    units: [units, 40],
    atomics: [atomics, 40],
    flagsAndReferences: [flagsAndReferences, 20],
    collections: [collections, 80],
    maps: [maps, 20],
  },
  [removingNull],
);
