/** The source of the entry points, and of the packages that have public calls. */
export const CHECKED_FOLDERS = ['sampled', 'core', 'edit', 'testing', 'java', 'providers-node', 'providers-web'].map(
  (name) => `packages/${name}/src`,
);

/** The calls that get no check, each with the reason. */
export const UNCHECKED: Record<string, string> = {
  'CompletableFuture.complete': 'A future of `void` is completed with no argument.',
  'Exception.printStackTrace': 'As a listener it gets an event in place of its printer, and ignores that.',
  'System.getProperty': 'It checks its key, and returns a fallback of any kind as it is.',
};

/** The functions that stand for Java's operators, such as `toInt`, get no checks: they are no larger than a check is. */
export const UNCHECKED_FILES = /\/java\/src\/lang\/operators/;

/** The types for which no call has a use of null, unless it declares it. */
export const NEVER_NULL =
  /^(function|Steps|Big(Integer|Decimal)|BitSet|Duration|Instant|Iterable|Collection|List|Java(Set|Map)|AudioFile(In|Out)put)$/;

/** The calls that have no use of null for any argument, unless they declare it, and don't look for it themselves. */
export const TAKES_NO_NULL =
  /(\.(readInto|writeFrom|setStackTrace|thenComparing)|^(Packet..coder\.getAudioInputStream|(SampleCodec|MixingEngine)\.\w+|framesOf|readFully|readSome|readInChunks|transfer|new (BlockAudioInputStream|MixingEngine|PacketStream|ProviderCheckError)))$/;

/** What a message adds if the call takes a type that is often mistaken for something else. */
export const HINTS: Record<string, string> = {
  'Line.Info': 'Describe a line with an info such as new Line.Info(Clip)',
  Runnable: 'For a task pass the function without calling it',
};
