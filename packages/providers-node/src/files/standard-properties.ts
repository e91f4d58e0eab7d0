import { System } from '@sampled/core';
import { paths } from './builtins.js';

const OS_NAMES: Record<string, string> = { Darwin: 'Mac OS X', Windows_NT: 'Windows' };
const ARCHITECTURES: Record<string, string> = { x64: 'amd64', arm64: 'aarch64', ia32: 'x86' };

let areSet = false;

function standardProperties(): Record<string, () => string | undefined> {
  const os = process.getBuiltinModule('node:os');
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  const [, language, country] = /^([a-z]{2,3})(?:_([A-Z]{2}))?/.exec(LC_ALL || LC_MESSAGES || LANG || '') ?? [];
  return {
    'file.separator': () => paths.sep,
    'java.io.tmpdir': () => os.tmpdir(),
    'line.separator': () => os.EOL,
    'os.arch': () => ARCHITECTURES[process.arch] ?? process.arch,
    'os.name': () => OS_NAMES[os.type()] ?? os.type(),
    'os.version': () => os.release(),
    'path.separator': () => paths.delimiter,
    'user.country': () => country,
    'user.dir': () => process.cwd(),
    'user.home': () => os.homedir(),
    'user.language': () => language,
    'user.name': () => os.userInfo().username,
  };
}

/** Sets a system property that has no value of its own. `getProperty` can't tell, since it gives core's neutral ones. */
export function setUnlessChosen(key: string, value: string): void {
  const chosen = System.setProperty(key, value);
  if (chosen !== null) System.setProperty(key, chosen);
}

/** Sets Java's standard system properties, once. Those that the program or SAMPLED_OPTS has set are left alone. */
export function setStandardProperties(): void {
  // SAMPLED_OPTS is applied when the first property is read, which has to come before any is set here.
  System.getProperty('user.dir');
  if (areSet) return;
  areSet = true;
  for (const [key, find] of Object.entries(standardProperties())) {
    try {
      const value = find();
      if (value !== undefined) setUnlessChosen(key, value);
    } catch {
      // The folder is deleted, the user has no account, or a sandbox won't tell. Core's neutral value stands then.
    }
  }
}
