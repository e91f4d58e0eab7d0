// What the oracle's programs can't say: subclasses, JavaScript's own values, and output.
import { AudioFormat } from 'sampled';
import {
  ArrayDeque,
  ArrayIndexOutOfBoundsException,
  ArrayList,
  Arrays,
  AssertionError,
  ByteArrayInputStream,
  ByteBuffer,
  checkIndex,
  ClassCastException,
  Collections,
  compare,
  Comparator,
  DecimalFormat,
  Double,
  Enum,
  EnumMap,
  EnumSet,
  Exception,
  Float,
  Handler,
  HashMap,
  HashSet,
  IllegalArgumentException,
  Integer,
  IntStream,
  IOException,
  JavaMap,
  JavaString,
  Level,
  LinkedHashMap,
  List,
  Locale,
  Logger,
  Long,
  MessageDigest,
  NegativeArraySizeException,
  newArray,
  NumberFormatException,
  Objects,
  Optional,
  SequenceInputStream,
  Stream,
  stringOf,
  TreeSet,
  Vector,
} from 'sampled/java';
import { afterEach, describe, expect, it, vi } from 'vitest';

afterEach(() => {
  vi.restoreAllMocks();
});

class Wave extends Enum {
  static readonly SINE = new Wave('SINE');
  static readonly SQUARE = new (class extends Wave {
    override toString() {
      return 'square wave';
    }
  })('SQUARE');
  static readonly SAW = new Wave('SAW');
}

class Note {
  constructor(readonly pitch: number) {}

  equals(other) {
    return other?.pitch === this.pitch;
  }

  hashCode() {
    return this.pitch % 2;
  }

  compareTo(other) {
    return this.pitch - other.pitch;
  }
}

describe('an enum', () => {
  it('counts a constant with a body among its constants', () => {
    expect(Wave.values().map((wave) => `${wave.ordinal()} ${wave.name()} ${wave}`)).toEqual([
      '0 SINE SINE',
      '1 SQUARE square wave',
      '2 SAW SAW',
    ]);
    expect(Wave.valueOf('SQUARE')).toBe(Wave.SQUARE);
    expect(() => Wave.valueOf('sine')).toThrow(new IllegalArgumentException('No enum constant Wave.sine'));
  });

  it('orders an EnumMap and an EnumSet', () => {
    const gains = new EnumMap(Wave);
    gains.put(Wave.SAW, 1);
    gains.put(Wave.SINE, 2);
    expect(String(gains)).toBe('{SINE=2, SAW=1}');
    expect(String(EnumSet.complementOf(EnumSet.of(Wave.SQUARE)))).toBe('[SINE, SAW]');
    expect(EnumSet.range(Wave.SINE, Wave.SAW).equals(EnumSet.allOf(Wave))).toBe(true);
  });
});

describe("a user's class", () => {
  it('is found by its equals, among others with its hash code', () => {
    const notes = new HashSet([60, 62, 60, 64].map((pitch) => new Note(pitch)));
    expect([notes.remove(new Note(62)), notes.contains(new Note(62)), notes.contains(new Note(64))]).toEqual([
      true,
      false,
      true,
    ]);
    expect(notes.size()).toBe(2);
  });

  it('is sorted by its compareTo, and refused without one', () => {
    expect(new TreeSet([new Note(64), new Note(60)]).first().pitch).toBe(60);
    expect(() => compare({}, {})).toThrow(ClassCastException);
  });

  it('is printed by its name and hash code if it has no toString', () => {
    expect(stringOf(List.of(new Note(61)))).toBe('[Note@1]');
  });

  it('can make a cache of a LinkedHashMap', () => {
    const cache = new (class extends LinkedHashMap {
      override removeEldestEntry() {
        return this.size() > 2;
      }
    })(16, 0.75, true);
    for (const name of ['a', 'b', 'a', 'c']) cache.computeIfAbsent(name, () => 1);
    expect(String(cache.keySet())).toBe('[a, c]');
  });

  it('can be a comparator, and break ties', () => {
    const byLength = Comparator.from({ compare: (a, b) => a.length - b.length });
    expect(['b', 'aa', 'a'].sort(byLength.thenComparing((a, b) => compare(b, a)))).toEqual(['b', 'a', 'aa']);
    expect(['b', 'aa', 'a'].sort(byLength.thenComparing((text) => text))).toEqual(['a', 'b', 'aa']);
  });
});

describe("a number's Java type", () => {
  it('reaches into collections when it is stated', () => {
    expect(stringOf(JavaMap.of(1, List.of(2, 0.5)), 'int', 'double')).toBe('{1=[2.0, 0.5]}');
    expect(stringOf(JavaMap.of(1, 2).entrySet(), 'float', 'long')).toBe('[1.0=2]');
    expect(stringOf(Optional.of(Math.fround(0.1)), 'float')).toBe('Optional[0.1]');
  });

  it('is kept by a box', () => {
    expect(JavaString.format('%s %<.2f %s', new Float(1), new Double(2))).toBe('1.0 1.00 2.0');
    expect([
      new Double(2) instanceof Double,
      new Float(2) instanceof Double,
      2 instanceof Integer,
      2 ** 40 instanceof Integer,
      2n instanceof Long,
    ]).toEqual([true, false, true, false, true]);
  });

  it("gives whole doubles the JDK's order in a hash table", () => {
    const frequencies = new HashSet([110, 220, 440, 880]).withKeyHash(Double.hashCode);
    expect(stringOf(frequencies, 'double')).toBe('[110.0, 220.0, 440.0, 880.0]');
    expect(String(new HashSet([110, 220, 440, 880]))).toBe('[880, 440, 220, 110]');
  });
});

describe("JavaScript's values", () => {
  it('go between a map and the properties of a format', () => {
    const format = new AudioFormat(
      AudioFormat.Encoding.PCM_SIGNED,
      8000,
      8,
      1,
      1,
      8000,
      false,
      new Map(JavaMap.of('vbr', true)),
    );
    expect(new HashMap(format.properties()).get('vbr')).toBe(true);
    expect(stringOf(format.properties())).toBe('{vbr=true}');
  });

  it("count as signed bytes, even in a Buffer that shares Node's pool", () => {
    const bytes = Buffer.from([9, 255, 1, 9]).subarray(1, 3);
    expect(ByteBuffer.wrap(bytes).getShort()).toBe(-255);
    expect([Arrays.toString(bytes), Arrays.equals(bytes, Int8Array.of(-1, 1))]).toEqual(['[-1, 1]', true]);
    Arrays.copyOf(bytes, 2).fill(0);
    expect([...bytes]).toEqual([255, 1]);
  });

  it('take undefined for null', () => {
    expect([stringOf(undefined), Objects.isNull(undefined), Optional.ofNullable(undefined).isEmpty()]).toEqual([
      'null',
      true,
      true,
    ]);
  });

  it('name a forgotten await', () => {
    expect(() => new DecimalFormat('0').format(Promise.resolve(1))).toThrow(/await missing/);
    expect(() => JavaString.format('%d', Promise.resolve(1))).toThrow('d != Promise');
  });
});

describe('arrays', () => {
  it('are made with a new row each, and checked on request', () => {
    const rows = newArray(2, () => new Int8Array(1));
    expect(rows[0]).not.toBe(rows[1]);
    expect(() => newArray(-1, 0)).toThrow(NegativeArraySizeException);
    expect(() => checkIndex(rows, 2)).toThrow(new ArrayIndexOutOfBoundsException('Index 2 out of bounds for length 2'));
  });

  it('change through asListOf', () => {
    const names = ['b', 'a'];
    Collections.sort(Arrays.asListOf(names));
    expect(names).toEqual(['a', 'b']);
  });
});

describe('collections and streams', () => {
  it('keep a window moving for far longer than it is wide', () => {
    const window = new ArrayDeque(IntStream.range(0, 1000));
    for (let i = 1000; i < 200_000; i++) window.addLast(window.removeFirst() + 1000);
    for (let i = 0; i < 200_000; i++) window.addFirst(window.removeLast() - 1000);
    expect([window.size(), window.getFirst(), window.getLast()]).toEqual([1000, -1000, -1]);
  });

  it('draw no more than the last step asks for, and only once', () => {
    const drawn = new ArrayList();
    const stream = Stream.iterate(1, (each) => 2 * each).peek((each) => drawn.add(each));
    expect(stream.limit(3).toArray()).toEqual([1, 2, 4]);
    expect(drawn.size()).toBe(3);
    expect(() => stream.count()).toThrow('already been operated upon');
  });

  it('feed a SequenceInputStream', async () => {
    const parts = new Vector([1, 2].map((byte) => new ByteArrayInputStream(Int8Array.of(byte))));
    expect([...(await new SequenceInputStream(parts.elements()).readAllBytes())]).toEqual([1, 2]);
  });
});

describe('a logger', () => {
  it('prints INFO and above in two lines, with its values and its exception', () => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
    const logger = Logger.getLogger('player.Output');
    logger.fine(() => expect.unreachable());
    logger.log(Level.INFO, '{0} frames of {1}', [44_100, 'a.wav']);
    logger.log(Level.SEVERE, null, new IOException('gone'));
    expect(printed.mock.calls).toEqual([
      [expect.stringMatching(/^\w{3} \d\d, \d{4} \d+:\d\d:\d\d [AP]M player\.Output\nINFO: 44,100 frames of a\.wav$/)],
      [expect.stringMatching(/\nSEVERE: null\njava\.io\.IOException: gone\n\tat /)],
    ]);
  });

  it("takes its parent's level and handlers", () => {
    const messages = [];
    const parent = Logger.getLogger('mixer');
    parent.setLevel(Level.parse('FINE'));
    parent.setUseParentHandlers(false);
    parent.addHandler(
      new (class extends Handler {
        publish(record) {
          messages.push(record.getMessage());
        }
      })(),
    );
    Logger.getLogger('mixer.bus.left').fine('heard');
    Logger.getLogger('mixer.bus.left').finer('unheard');
    expect(messages).toEqual(['heard']);
  });
});

describe('what is thrown', () => {
  it('is printed with its package', () => {
    expect(stringOf(new NumberFormatException('x'))).toBe('java.lang.NumberFormatException: x');
    expect(stringOf(new AssertionError(5))).toBe('java.lang.AssertionError: 5');
    expect(new AssertionError()).not.toBeInstanceOf(Exception);
  });

  it('says that a digest needs Node', () => {
    vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
    expect(() => MessageDigest.getInstance('MD5')).toThrow(/needs Node.*crypto\.subtle/);
  });
});

it('formats by the default locale once that is set', () => {
  Locale.setDefault(Locale.GERMANY);
  try {
    expect([JavaString.format('%,.1f', 44_100), new DecimalFormat('0.0').format(0.5)]).toEqual(['44.100,0', '0,5']);
  } finally {
    Locale.setDefault(Locale.US);
  }
});

it('takes a long for the same value as a number and as a bigint', () => {
  const names = new HashMap([
    [5n, 'five'],
    [2n ** 53n + 1n, 'odd'],
  ]);
  expect([names.get(5), names.get(2 ** 53), names.get(2n ** 53n + 1n)]).toEqual(['five', null, 'odd']);
  expect([names.remove(5), names.containsKey(5n), names.size()]).toEqual(['five', false, 1]);
  expect(new HashSet([-3, -3n]).size()).toBe(1);
  expect(new ArrayList([1n, 3n]).indexOf(3)).toBe(1);
  expect([compare(2, 3n), compare(3n, 3), compare(2n ** 53n + 1n, 2 ** 53)]).toEqual([-1, 0, 1]);
});
