// Makes a Java file reader or writer one of ours, by writing our hooks around its methods for streams.
import type { ClassSymbol, MethodSymbol } from '../resolve/symbols.js';
import type { Context } from './context.js';
import { methodInRole } from './streams.js';
import { braces } from './syntax.js';

export function lowerProviderHooks(symbol: ClassSymbol, context: Context): string[] {
  const { module, names, waiting } = context;
  const call = (method: MethodSymbol, args: string): string =>
    `${waiting.modesOf(method)[0] === 'steps' ? 'yield* ' : ''}this.${names.ofMethod(method)}(${args})`;
  const hook = (role: string, write: (method: MethodSymbol) => string): string[] => {
    const method = methodInRole(symbol, role);
    return method?.owner === symbol && !methodInRole(symbol.superclass, role) ? [write(method)] : [];
  };
  // Our readers answer null for a file that is not theirs.
  const reading =
    (name: string, result: string) =>
    (method: MethodSymbol): string => {
      const refusal = braces(
        `if (e instanceof ${module.audio('UnsupportedAudioFileException')}) return null;`,
        'throw e;',
      );
      const head = `override *${name}(input: ${module.audioType('AudioFileInput')}): ${module.audioType('Steps')}<${module.audioType(result)} | null>`;
      return `${head} ${braces(`try ${braces(`return ${call(method, 'input')};`)} catch (e) ${refusal}`)}`;
    };
  const writing = (method: MethodSymbol): string => {
    const parameters = `stream: ${module.audioType('AudioInputStream')}, type: ${module.audioType('AudioFileFormat')}.Type, output: ${module.audioType('AudioFileOutput')}`;
    return `override *writeTo(${parameters}): ${module.audioType('Steps')}<void> ${braces(`${call(method, 'stream, type, output')};`)}`;
  };
  return [
    ...hook('getAudioFileFormatOfStream', reading('readHeader', 'AudioFileFormat')),
    ...hook('getAudioInputStreamOfStream', reading('openStream', 'AudioInputStream')),
    ...hook('writeToStream', writing),
  ];
}
