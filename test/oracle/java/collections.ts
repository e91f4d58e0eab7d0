import type { Random } from '../programs/random.js';
import { anyInt, oneOf, smallInts, usualNumber, word } from './values.js';

const listOf = (r: Random) => `Arrays.asList$asListOf([${smallInts(r)}])`;
const comparator = (r: Random) =>
  r.pick(
    'fn("descending")',
    'fn("byLastDigit")',
    'Comparator.reverseOrder()',
    'Comparator.comparing(fn("lastDigit")).reversed().thenComparingInt(fn("same"))',
    'Comparator.nullsFirst(Comparator.comparingInt(fn("length")))',
  );

/** A call that every collection has, on `c`. */
const common = (r: Random, element: () => unknown) =>
  oneOf(
    r,
    () => `c.${word(r, 'add add add contains')}(${element()})`,
    () => `removeValue(c, ${element()})`,
    () => `c.${word(r, 'size isEmpty toString toString toArray')}()`,
    () => `c.${word(r, 'addAll removeAll containsAll')}(List.of(${r.times(2, 5, element).join(', ')}))`,
  );

/** Steps of an iterator over `c`, which may meet a change. */
const iterate = (r: Random, source: string, steps: string[], change: string) => [
  `i = ${source}`,
  ...r.times(2, 8, () =>
    r.mostly(r.pick('text(i.next())', 'text(i.next())', 'i.hasNext()', `i.${r.pick(...steps)}`), change),
  ),
];

export function lists(r: Random) {
  const element = () => r.int(-3, 25);
  const index = () => r.int(-1, 7);
  const call = () =>
    oneOf(
      r,
      () => common(r, element),
      () => `c.${word(r, 'get remove$removeAt indexOf lastIndexOf')}(${index()})`,
      () => `c.${word(r, 'add set')}(${index()}, ${element()})`,
      () =>
        `c.${r.pick(`addAll(${index()}, ${listOf(r)})`, `retainAll(${listOf(r)})`, 'removeIf(fn("isEven"))', 'replaceAll(fn("next"))', 'hashCode()', `equals(${listOf(r)})`)}`,
      () => `c.sort(${r.mostly(comparator(r), 'null')})`,
      () =>
        `c.subList(${r.int(0, 2)}, ${r.int(2, 5)}).${r.pick('clear()', 'toString()', 'add(99)', 'sort(null)', 'set(0, 50)')}`,
      () => `Collections.${word(r, 'sort reverse min max')}(c)`,
      () => `Collections.${word(r, 'rotate frequency binarySearch')}(c, ${element()})`,
      () =>
        r.pick(
          `Collections.shuffle(c, new Random(${anyInt(r)}L))`,
          `Collections.swap(c, 0, ${index()})`,
          'text(view)',
          'text(Collections.list(Collections.enumeration(c)))',
        ),
    );
  const kind = word(r, 'ArrayList ArrayList LinkedList');
  // Where two exceptions apply, the JDK's lists disagree on which to throw.
  const change = kind === 'ArrayList' ? 'c.add(0)' : 'c.size()';
  return [
    `c = new ${kind}(${listOf(r)})`,
    'view = Collections.unmodifiableList(c)',
    ...r.times(14, 14, call),
    ...iterate(r, 'c.listIterator()', ['previous()', 'remove()', 'set(1)', 'add(2)', 'nextIndex()'], change),
    'text(c)',
    `${r.pick('view', 'List.of(1, 2)', 'List.copyOf(c)', 'Arrays.asList(1, 2)', 'Collections.nCopies(2, 1)')}.add(1)`,
    `why = new ArrayList(c).get(${r.int(5, 12)})`,
  ];
}

export function queues(r: Random) {
  const element = () => r.int(-3, 25);
  const kind = word(r, 'ArrayDeque LinkedList PriorityQueue PriorityQueue Stack');
  const takers = { Stack: 'pop peek empty firstElement', PriorityQueue: 'poll peek remove element' }[kind];
  const givers = { Stack: 'push search addElement', PriorityQueue: 'offer' }[kind];
  const call = () =>
    oneOf(
      r,
      () => common(r, element),
      () =>
        `c.${word(r, takers ?? 'poll peek remove element pop pollFirst pollLast peekLast getFirst getLast removeFirst removeLast')}()`,
      () =>
        `c.${word(r, givers ?? 'offer push addFirst addLast offerFirst offerLast removeLastOccurrence')}(${element()})`,
      () => (takers ? 'text(c)' : 'c.descendingIterator().next()'),
    );
  const source = kind === 'Stack' ? '' : r.pick('', listOf(r), kind === 'PriorityQueue' ? '4, fn("byLastDigit")' : '');
  return [`c = new ${kind}(${source})`, ...r.times(30, 30, call), 'text(c)'];
}

function keyMaker(r: Random) {
  return r.pick<() => unknown>(
    () => r.int(-3, 40),
    () => r.int(0, 12) * r.pick(16, 32, 100),
    () => r.int(0, 2 ** 32 - 1) | 0,
    () => `"${word(r, 'C D E F G A B PCM_SIGNED ULAW drums flute')}${r.pick('', '#', r.int(0, 8))}"`,
    () => `${r.int(0, 40) * 2 + 1}.${r.pick(5, 25, 1)}d`,
    () => `${r.int(0, 40) * 2 ** 33}L`,
  );
}

export function maps(r: Random) {
  const kind = word(r, 'HashMap HashMap HashMap LinkedHashMap TreeMap');
  const key = kind !== 'TreeMap' && r.chance(10) ? () => `List.of(${r.int(0, 5)}, ${r.int(0, 5)})` : keyMaker(r);
  const value = () => r.int(0, 12);
  const put = () =>
    r.pick(
      `m.${word(r, 'put put putIfAbsent')}(${key()}, ${value()})`,
      `m.merge(${key()}, ${value()}, fn("sum"))`,
      `m.${word(r, 'computeIfAbsent compute')}(${key()}, fn("${r.mostly('seven', 'none')}"))`,
    );
  const call = () =>
    oneOf(
      r,
      put,
      () => `m.${word(r, 'get remove containsKey')}(${key()})`,
      () => `m.${word(r, 'getOrDefault replace remove')}(${key()}, ${value()})`,
      () => `m.computeIfPresent(${key()}, fn("${word(r, 'seven none')}"))`,
      () => `text(m.${word(r, 'toString keySet values entrySet size hashCode')}())`,
      () =>
        r.pick(
          `m.containsValue(${value()})`,
          'm.values().removeIf(fn("isEven"))',
          `m.keySet().remove(${key()})`,
          'm.equals(new HashMap(m))',
        ),
      () => `text(new ${word(r, 'HashMap LinkedHashMap')}(m))`,
      () => `text(new HashSet(m.keySet()))`,
      () => `m.putAll(Map.of(${key()}, ${value()}))`,
    );
  const source =
    { HashMap: r.pick('', '', r.int(0, 40), '4, 1.5f'), LinkedHashMap: r.pick('', '16, 0.75f, true') }[kind] ?? '';
  return [
    `m = new ${kind}(${source})`,
    ...r.times(0, 40, put),
    ...r.times(14, 14, call),
    ...iterate(
      r,
      `m.${word(r, 'keySet values entrySet')}().iterator()`,
      ['remove()'],
      kind === 'TreeMap' ? 'm.size()' : put(),
    ),
    'text(m)',
  ];
}

export function sets(r: Random) {
  const element = keyMaker(r);
  return [
    `c = new ${word(r, 'HashSet HashSet LinkedHashSet TreeSet')}()`,
    ...r.times(20, 30, () => common(r, element)),
    'c.hashCode()',
    'text(c.clone())',
    'c.equals(Set.copyOf(c))',
    `Set.of(${element()}, ${element()}).size()`,
    'text(Collections.unmodifiableSet(c))',
  ];
}

export function sorted(r: Random) {
  const key = () => r.int(-3, 25);
  const view = (kind: string) =>
    r.pick(
      '',
      '',
      `.head${kind}(${key()})`,
      `.tail${kind}(${key()}, ${r.bool()})`,
      `.sub${kind}(${key()}, ${key()})`,
      `.descending${kind}()`,
    );
  const call = () =>
    oneOf(
      r,
      () => `text(s${view('Set')}${view('Set')})`,
      () => `s${view('Set')}.${word(r, 'floor ceiling lower higher add remove contains')}(${key()})`,
      () => `s${view('Set')}.${word(r, 'first last pollFirst pollLast size')}()`,
      () => `m${view('Map')}.put(${key()}, ${key()})`,
      () => `text(m${view('Map')}.${word(r, 'floor ceiling lower higher')}${word(r, 'Key Entry')}(${key()}))`,
      () => `text(m${view('Map')}.${word(r, 'firstKey lastEntry pollFirstEntry descendingKeySet toString')}())`,
      () => 'text(m.clone())',
    );
  const order = r.pick('', 'Comparator.reverseOrder()');
  return [
    `s = new TreeSet(${order})`,
    `s.addAll(${listOf(r)})`,
    `m = new TreeMap(${order})`,
    ...r.times(0, 8, () => `m.put(${key()}, 0)`),
    ...r.times(16, 16, call),
    '[text(s), text(m)]',
  ];
}

export function streams(r: Random) {
  const step = () =>
    r.pick(
      'filter(fn("isSmall"))',
      'map(fn("next"))',
      'distinct()',
      'sorted()',
      `limit(${r.int(0, 5)}L)`,
      `skip(${r.int(0, 3)}L)`,
      'takeWhile(fn("isSmall"))',
      'dropWhile(fn("isEven"))',
    );
  const through = (source: string) => [source, ...r.times(0, 2, step)].join('.');
  const objects = () =>
    through(
      r.pick(
        `${listOf(r)}.stream()`,
        `Stream.iterate(${r.int(0, 9)}, fn("next")).limit(12L)`,
        `${listOf(r)}.stream().flatMap(fn("twice"))`,
      ),
    );
  const ints = () =>
    through(
      r.pick(
        `IntStream.range(${r.int(-3, 9)}, 12)`,
        `Arrays.stream(array("int", [${smallInts(r)}]))`,
        `IntStream.of(${anyInt(r)}, ${anyInt(r)})`,
      ),
    );
  const doubles = () => `Arrays.stream(array("double", [${r.times(0, 9, () => `${usualNumber(r)}d`).join(', ')}]))`;
  const downstream = () =>
    `Collectors.${r.pick('toList()', 'toSet()', 'counting()', 'summingInt(fn("same"))', 'summarizingInt(fn("same"))', 'summarizingDouble(fn("tenth"))', 'mapping(fn("text"), Collectors.joining(", ", "<", ">"))', `maxBy(${comparator(r)})`, 'reducing(0, fn("sum"))', 'filtering(fn("isEven"), Collectors.toList())')}`;
  const collector = () =>
    r.pick(
      downstream(),
      `Collectors.groupingBy(fn("${word(r, 'lastDigit text')}")${r.pick('', `, ${downstream()}`)})`,
      `Collectors.partitioningBy(fn("isEven"), ${downstream()})`,
      `Collectors.toMap(fn("text"), fn("next")${r.pick('', ', fn("sum")')})`,
    );
  const optional = () => r.pick('toString()', 'isPresent()', 'orElse(-1)', 'orElseThrow()');
  return r.times(8, 8, () =>
    oneOf(
      r,
      () => `why = text(${objects()}.collect(${collector()}))`,
      () => `why = text(${objects()}.collect(${collector()}))`,
      () =>
        `text(${objects()}.${r.pick('toList()', 'count()', 'reduce(1, fn("sum"))', `sorted(${comparator(r)}).toList()`, `${word(r, 'any all none')}Match(fn("isEven"))`)})`,
      () =>
        `why = ${objects()}.${r.pick('findFirst()', 'reduce(fn("sum"))', `${word(r, 'min max')}(${comparator(r)})`)}${r.pick('', '.map(fn("next"))', '.filter(fn("isEven"))')}.${optional()}`,
      () => `text(${ints()}.${word(r, 'sum count min max average summaryStatistics findFirst')}())`,
      () =>
        `${ints()}.${r.pick('toArray()', 'mapToDouble(fn("tenth")).sum()', 'asLongStream().sum()', 'mapToObj(fn("text")).toArray()')}`,
      () =>
        `${doubles()}.${r.pick('sum()', 'sorted().toArray()', 'average().toString()', 'max().toString()', 'summaryStatistics().toString()')}`,
      () => `${objects()}.collect(Collectors.${word(r, 'averagingDouble summingDouble')}(fn("tenth")))`,
    ),
  );
}
