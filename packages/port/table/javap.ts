// Asks the installed JDK for the declarations of classes.
import { spawnSync } from 'node:child_process';

export interface Listing {
  header: string;
  members: string[];
}

/** Without what the translator has no use for. */
function shorten(line: string): string {
  return line
    .trim()
    .replace(/( throws .*)?;$| \{$/, '')
    .replace(/\b(public|synchronized|native|volatile|transient|strictfp) /g, '')
    .replace(/\bjava\.lang\.(?=[A-Z])/g, '')
    .replace(/ = ".*/, '');
}

/** The public and protected members of those classes that exist. */
export function javap(names: string[]): Map<string, Listing> {
  const { stdout, error } = spawnSync('javap', ['-J-XX:TieredStopAtLevel=1', '-protected', '-constants', ...names], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  const listings = new Map<string, Listing>();
  for (const [, header, name, body] of stdout.matchAll(/^([\w ]*(?:class|interface) ([\w.$]+).*)\n((?: .*\n)*)/gm)) {
    const members = body
      .split('\n')
      .filter((line) => line && !line.includes('{}'))
      .map(shorten);
    // A method that narrows its result is listed a second time, as the compiler's bridge.
    const isFirst = (line: string, index: number): boolean => {
      const call = /\S+\(.*/.exec(line)?.[0];
      return !call || index === members.findIndex((other) => other.endsWith(` ${call}`) || other === call);
    };
    const isBridge = (line: string): boolean => /^int compareTo\(Object\)/.test(line);
    listings.set(name, {
      header: shorten(header),
      members: members.filter((line, index) => isFirst(line, index) && !isBridge(line)),
    });
  }
  return listings;
}
