/** The source of the entry points, and of the packages that have public calls. */
export const CHECKED_FOLDERS = ['sampled', 'core', 'edit', 'testing', 'java', 'providers-node', 'providers-web'].map(
  (name) => `packages/${name}/src`,
);

/** The calls that get no check, each with the reason. */
export const UNCHECKED: Record<string, string> = {
  'CompletableFuture.complete': 'A future of `void` is completed with no argument.',
};

/** The files that get no checks, because they would outgrow the sizes that test/java-bundle.test.ts allows a page. */
export const UNCHECKED_FILES = /\/java\/src\/(collections\/|stream\/|util\/random|lang\/operators)/;

/** The types for which no call has a use of null, unless it declares it. */
export const NEVER_NULL =
  /^(function|Steps|Big(Integer|Decimal)|BitSet|Duration|Instant|Iterable|Collection|List|Java(Set|Map)|AudioFile(In|Out)put)$/;

/** What a message adds if the call takes a type that is often mistaken for something else. */
export const HINTS: Record<string, string> = {
  'Line.Info': 'Describe a line with an info such as new Line.Info(Clip)',
  Runnable: 'For a task pass the function without calling it',
};
