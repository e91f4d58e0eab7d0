import { loadSoundProperties, System } from '@sampled/core';
import { fs } from './builtins.js';
import { codeOf, reasonOf } from './file-errors.js';
import { pathOf } from './file-path.js';
import { setStandardProperties, setUnlessChosen } from './standard-properties.js';

/** Splits at white space, except inside quotes. A backslash is an ordinary character, as Windows paths need. */
function wordsOf(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** Applies the `-Dkey=value` words of SAMPLED_OPTS, then the standard properties. What is set first stays. */
export function loadEnvironmentOptions(): void {
  const options = new Map<string, string>();
  for (const word of wordsOf(process.env.SAMPLED_OPTS ?? '')) {
    const [, key, value = ''] = /^-D([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (key) options.set(key, value);
    else process.emitWarning(`SAMPLED_OPTS: ignoring "${word}", which is not of the form -Dkey=value`);
  }
  for (const [key, value] of options) setUnlessChosen(key, value);
  setStandardProperties();
}

/** Loads the file that `javax.sound.config.file` names, or else sound.properties in the working directory. */
export function loadPropertiesFile(): void {
  const named = System.getProperty('javax.sound.config.file');
  const file = named || 'sound.properties';
  try {
    loadSoundProperties(fs.readFileSync(pathOf(file)));
  } catch (error) {
    // Defaults are no reason to fail whichever call happened to come first.
    if (named || codeOf(error) !== 'ENOENT')
      process.emitWarning(`Sound properties not loaded from ${file}: ${reasonOf(error)}`);
  }
}
