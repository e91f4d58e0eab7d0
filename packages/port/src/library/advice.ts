// What to tell the user about a class that can't be translated.
import type { Unit } from '../parse/tree.js';
import type { ClassSymbol } from '../resolve/symbols.js';

interface Area {
  packages: RegExp;
  /** Its best-known classes, by which it is told apart where a file has several imports that end in `*`. */
  classes: RegExp;
  what: string;
  advice: string;
}

const AREAS: Area[] = [
  {
    packages: /^javax\.sound\.midi\b/,
    classes: /^(Midi|Sequence|Synthesizer|Track$|ShortMessage|Receiver|Soundbank|Instrument)/,
    what: 'MIDI',
    advice: 'use Web MIDI or a MIDI package here',
  },
  {
    packages: /^java\.net\b/,
    classes: /Socket|^Datagram|^Inet|^Http|URLConnection/,
    what: 'networking',
    advice: 'use fetch, node:net or node:dgram here',
  },
  {
    packages: /^java\.lang\.(reflect|invoke)\b|^java\.lang\.Class(Loader)?$/,
    classes: /^(Method|Field|Constructor|Proxy|ClassLoader)$/,
    what: 'reflection',
    advice: 'import the class, and call it directly',
  },
  {
    packages: /^(javax\.swing|java\.awt|javafx|java\.applet|javax\.imageio)\b/,
    classes:
      /^(J[A-Z]|Swing|Graphics|Color$|Dimension$|Component$|Container$|Font$|Point$|Rectangle$)|(Listener|Event|Layout|Image)$/,
    what: 'the desktop user interface',
    advice: 'write this part for the DOM or the terminal',
  },
];

/** Says why a class is not translated, and what to do. */
export function adviceOn({ qualifiedName }: ClassSymbol, { imports }: Unit): string {
  const name = qualifiedName.replaceAll('$', '.');
  const isQualified = /^[a-z]/.test(name);
  const wildcards = imports.filter(({ isWildcard }) => isWildcard).map(({ names }) => names.join('.'));
  const imported = AREAS.filter(({ packages }) => wildcards.some((wildcard) => packages.test(wildcard)));
  const area = isQualified
    ? AREAS.find(({ packages }) => packages.test(name))
    : imported.find(({ classes }) => classes.test(name));
  if (area) return `${name} belongs to ${area.what}, which is not translated; ${area.advice}`;
  if (/^javax?\./.test(name)) return `sampled/java has no ${name}; port this use of it by hand`;
  return `${name} is not a class that the translator knows; add its source file to the command, or port this use of it by hand`;
}
