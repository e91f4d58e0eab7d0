// A stream that works on memory alone never has to wait.
import { variableOf } from '../analyse/flows.js';
import type { Expression } from '../parse/tree.js';
import { isParameter } from '../resolve/symbols.js';
import { classOf } from '../resolve/types.js';

const IN_MEMORY = /^(ByteArray(In|Out)putStream|String(Reader|Writer)|CharArray(Reader|Writer))$/;

const WRAPPERS = /^(Data|Buffered|Pushback)(In|Out)putStream$|^(InputStreamReader|BufferedReader|Scanner|PrintWriter)$/;

/** Whether a stream is known to work on memory alone, so that its Sync variants never have to wait. */
export function isInMemory(stream: Expression | null | undefined): boolean {
  const symbol = stream && classOf(stream.type);
  if (!stream || !symbol || symbol.source) return false;
  if (IN_MEMORY.test(symbol.name) || symbol.name === 'String') return true;
  const variable = variableOf(stream);
  if (variable) return variable.writes.length === 0 && !isParameter(variable) && isInMemory(variable.declarator?.init);
  return (
    stream.kind === 'new' &&
    WRAPPERS.test(symbol.name) &&
    (symbol.name === 'Scanner' ||
      stream.args[0]?.type.kind !== 'class' ||
      classOf(stream.args[0].type)?.name !== 'String') &&
    isInMemory(stream.args[0])
  );
}
