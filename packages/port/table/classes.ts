// Decides which classes of the JDK are in the table, and which export stands for each.
import ts from 'typescript';
import { type Binding, qualify, type Table } from '../src/library/entries.js';
import type { Declarations } from './declarations.js';
import { javap } from './javap.js';

/** Where a class is looked for that has the name of one of our exports. The first match counts. */
const PACKAGES = [
  ...[
    'lang',
    'io',
    'util.logging',
    'util',
    'nio',
    'nio.file',
    'nio.charset',
    'nio.channels',
    'net',
    'text',
    'math',
    'time',
    'security',
  ],
  ...[
    'util.concurrent',
    'util.concurrent.atomic',
    'util.concurrent.locks',
    'util.stream',
    'util.regex',
    'util.zip',
    'time.format',
    'nio.file.attribute',
  ],
]
  .map((name) => `java.${name}`)
  .concat('javax.sound.sampled', 'javax.sound.sampled.spi');

const ARITIES = ['', 'Bi', 'Int', 'Long', 'Double'];
const NUMBERS = ['Int', 'Long', 'Double'];

/** The classes that the translator takes although no export stands for them. */
const BUILT_IN = [
  ...[
    'Object',
    'String',
    'CharSequence',
    'Number',
    'Class',
    'ClassLoader',
    'Iterable',
    'Record',
    'Void',
    'Cloneable',
    'AutoCloseable',
  ].map((name) => `java.lang.${name}`),
  ...['Serializable', 'Closeable', 'Flushable', 'FileFilter', 'FilenameFilter'].map((name) => `java.io.${name}`),
  ...[
    'java.util.Date',
    'java.util.EventListener',
    'java.lang.Thread$UncaughtExceptionHandler',
    'java.util.concurrent.ThreadFactory',
  ],
  ...[
    ...ARITIES.flatMap((prefix) => ['Function', 'Consumer', 'Predicate'].map((kind) => prefix + kind)),
    ...['', ...NUMBERS].flatMap((prefix) =>
      ['Supplier', 'UnaryOperator', 'BinaryOperator'].map((kind) => prefix + kind),
    ),
    ...NUMBERS.flatMap((to) => [
      `To${to}Function`,
      `To${to}BiFunction`,
      `Obj${to}Consumer`,
      ...NUMBERS.map((from) => `${from}To${to}Function`),
    ]),
    'BooleanSupplier',
  ].map((name) => `java.util.function.${name}`),
];

/** The classes that an export of another name stands for. */
const ALIASES: Record<string, string> = {
  'java.lang.Throwable': 'Exception',
  'java.lang.StrictMath': 'JavaMath',
  'java.lang.StringBuffer': 'StringBuilder',
  'java.util.Map$Entry': 'MapEntry',
  'java.util.AbstractMap$SimpleEntry': 'MapEntry',
  'java.util.AbstractMap$SimpleImmutableEntry': 'MapEntry',
  'java.util.Base64$Encoder': 'Base64Encoder',
  'java.util.Base64$Decoder': 'Base64Decoder',
  'java.util.PrimitiveIterator$OfInt': 'PrimitiveIterator',
  'java.util.PrimitiveIterator$OfLong': 'PrimitiveIterator',
  'java.util.PrimitiveIterator$OfDouble': 'PrimitiveIterator',
  'java.text.DateFormat': 'SimpleDateFormat',
  'java.nio.channels.SeekableByteChannel': 'FileChannel',
  'java.util.SortedMap': 'TreeMap',
  'java.util.NavigableMap': 'TreeMap',
  'java.util.SortedSet': 'TreeSet',
  'java.util.NavigableSet': 'TreeSet',
  'java.util.concurrent.ConcurrentMap': 'JavaMap',
};

function bindingOf(name: string, symbol: ts.Symbol, module: Binding['module'], checker: ts.TypeChecker): Binding {
  const isValue = Boolean(symbol.flags & ts.SymbolFlags.Value);
  if (!(symbol.flags & ts.SymbolFlags.Type)) return { module, name, isValue };
  const declaration = symbol.declarations!.find(
    (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  const members = checker
    .getDeclaredTypeOfSymbol(symbol)
    .getProperties()
    .map((property) => property.name);
  const has = (key: string): boolean => members.some((member) => member.startsWith(`__@${key}@`));
  return {
    module,
    name,
    isValue,
    isClass: Boolean(symbol.flags & ts.SymbolFlags.Class) || undefined,
    arity: declaration?.typeParameters?.length ?? 0,
    disposal: has('asyncDispose') ? 'async' : has('dispose') ? 'sync' : undefined,
    reserved: members.filter((member) => /^[a-z]/i.test(member)).sort(),
  };
}

/** The table as javap gives it, with bindings and without support. */
export function listClasses(declarations: Declarations): Table {
  const { audio, java } = declarations.exports();
  const candidates = new Map(Object.entries(ALIASES));
  for (const name of [...audio.keys(), ...java.keys()].filter((word) => /^[A-Z]/.test(word))) {
    for (const packageName of PACKAGES)
      candidates.set(`${packageName}.${name.replace(/^Java(?=[A-Z])/, '').replace('.', '$')}`, name);
  }
  const listings = javap([...candidates.keys(), ...BUILT_IN]);
  const taken = new Set<string>();
  const table: Table = {};
  for (const [javaName, name] of candidates) {
    const listing = listings.get(javaName);
    if (!listing || (!(javaName in ALIASES) && taken.has(name))) continue;
    if (!(javaName in ALIASES)) taken.add(name);
    const module = java.has(name) && java.get(name) !== audio.get(name) ? 'sampled/java' : 'sampled';
    const symbol = java.get(name) ?? audio.get(name);
    table[javaName] = { ...listing, binding: symbol && bindingOf(name, symbol, module, declarations.checker) };
  }
  for (const name of BUILT_IN) if (listings.has(name)) table[name] ??= listings.get(name)!;
  for (let wanted = missingSupertypes(table); wanted.length > 0; wanted = missingSupertypes(table))
    Object.assign(table, Object.fromEntries(javap(wanted)));
  return Object.fromEntries(Object.entries(table).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function missingSupertypes(table: Table): string[] {
  const names = Object.values(table).flatMap(({ header }) => {
    let bare = header;
    while (bare.includes('<')) bare = bare.replace(/<[^<>]*>/g, '');
    return bare.replace(/.*(class|interface) \S+|extends|implements/g, '').match(/[\w.$]+/g) ?? [];
  });
  return [...new Set(names.map(qualify))].filter((name) => !table[name]);
}
