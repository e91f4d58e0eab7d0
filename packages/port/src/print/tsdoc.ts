// Javadoc to TSDoc: its HTML becomes Markdown, and its tags take TSDoc's names.

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ', '#64': '@' };

const REPLACEMENTS: [RegExp, string][] = [
  [/<pre>\s*(?:\{@code\s|<code>)([^]*?)(?:\}|<\/code>)\s*<\/pre>|<pre>([^]*?)<\/pre>/gi, '```\n$1$2\n```'],
  [/\{@(?:code|literal|value)\s+((?:[^{}]|\{[^{}]*\})*)\}|<(?:code|tt)>([^]*?)<\/(?:code|tt)>/gi, '`$1$2`'],
  [/\{@link(?:plain)?\s+#([\w$]+)(?:\([^)]*\))?\s*\}/g, '{@link $1}'],
  [/\{@link(?:plain)?\s+([\w$.]+)#([\w$]+)(?:\([^)]*\))?\s*\}/g, '{@link $1.$2}'],
  [/<a\s+href="([^"]*)"[^>]*>([^]*?)<\/a>/gi, '[$2]($1)'],
  [/<\/?(?:b|strong)>/gi, '**'],
  [/<\/?(?:i|em)>/gi, '_'],
  [/[ \t]*<li>\s*/gi, '- '],
  [/<p\s*\/?>\s*/gi, '\n'],
  [/<\/(?:p|li)>|<\/?[uo]l>|<br\s*\/?>/gi, ''],
  [/^@param\s+<(\w+)>\s+(?:- )?/gm, '@typeParam $1 - '],
  [/^@param\s+([\w$]+)[ \t]+(?:- )?/gm, '@param $1 - '],
  [/^@return\b/gm, '@returns'],
  [/^@exception\b/gm, '@throws'],
  [/\n{3,}/g, '\n\n'],
  [/```\n\n/g, '```\n'],
];

export function toTsdoc(javadoc: string): string {
  const body = javadoc
    .slice(3, -2)
    .replace(/^[ \t]*\* ?/gm, '')
    .trim();
  const converted = REPLACEMENTS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), body);
  const text = converted
    .replace(/&(#64|\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity)
    .replaceAll('*/', '*\\/')
    .trim();
  if (!javadoc.includes('\n') && !text.includes('\n')) return `/** ${text} */`;
  return ['/**', ...text.split('\n').map((line) => ` * ${line}`.trimEnd()), ' */'].join('\n');
}
