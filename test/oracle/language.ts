// A program is a list of Java-like statements: `s = new ByteArrayInputStream(hex("0102"))`, `s.skip(-1)`. Besides
// Java's literals, calls and static fields there are `[lists]`, and the functions of helpers.ts. A class name alone
// stands for `Name.class`. A program ends where an assignment throws. The exception is `why = …`, whose outcome also has
// the message. `1.5d` is a double, and `1n` a long that is a bigint here. In `list.remove$removeAt(1)` the JDK's name
// stands before the `$`, and ours after it.

/** `kind` is the character by which Interpreter.java knows it. */
export type Expression = { kind: string; text: string; receiver?: Expression; args?: Expression[] };
export type Statement = { variable: string; expression: Expression };
export type Program = string[];

const TOKEN = /"(?:[^"\\]|\\.)*"|'.'|-?(?:\d[\d.]*(?:e[+-]?\d+)?[fdLn]?|Infinity[fd]|NaN[fd])|[\w$]+|\S/g;
const isClassName = (token = '') => /^(?:[A-Z][^$]*[a-z]|CRC32$|UUID$|UR[IL]$)/.test(token);

export function parse(source: string): Statement {
  const tokens = [...source.match(TOKEN)];
  const accept = (token: string) => tokens[0] === token && Boolean(tokens.shift());

  function list(end: string) {
    const args = [];
    while (!accept(end)) {
      args.push(expression());
      accept(',');
    }
    return args;
  }

  function className(first: string) {
    return tokens[0] === '.' && isClassName(tokens[1]) ? first + tokens.splice(0, 2).join('') : first;
  }

  function primary(): Expression {
    const token = tokens.shift();
    if (token === undefined) throw new SyntaxError(source);
    if (token === 'null') return { kind: '0', text: '' };
    if (token === 'true' || token === 'false') return { kind: 'z', text: token };
    if (token[0] === '"') return { kind: 's', text: JSON.parse(token) };
    if (token[0] === "'") return { kind: 'c', text: token[1] };
    if (/^-?\d+n$/.test(token)) return { kind: 'b', text: token.slice(0, -1) };
    if (/^-?\d+$/.test(token)) return { kind: 'i', text: token };
    if (/^-?\d+L$/.test(token)) return { kind: 'l', text: token.slice(0, -1) };
    if (/^(-|\d|Infinity[fd]|NaN[fd])/.test(token)) {
      return { kind: token.endsWith('d') ? 'd' : 'f', text: token.slice(0, -1) };
    }
    if (token === '[') return { kind: '[', text: '', args: list(']') };
    if (token === 'new') return { kind: 'n', text: className(tokens.shift()), args: accept('(') && list(')') };
    if (isClassName(token)) return { kind: '#', text: tokens[2] === '(' ? token : className(token) };
    return accept('(') ? { kind: 'h', text: token, args: list(')') } : { kind: '$', text: token };
  }

  function expression() {
    let receiver = primary();
    while (accept('.')) {
      const text = tokens.shift();
      receiver = accept('(') ? { kind: '.', text, receiver, args: list(')') } : { kind: '@', text, receiver };
    }
    return receiver;
  }

  const statement = { variable: tokens[1] === '=' ? tokens.splice(0, 2)[0] : '_', expression: expression() };
  if (tokens.length > 0) throw new SyntaxError(source);
  return statement;
}

function inPrefixOrder({ kind, text, receiver, args }: Expression): string[] {
  return [
    kind + ('sc'.includes(kind) ? Buffer.from(text, 'utf16le').swap16().toString('hex') : text.split('$')[0]),
    ...(receiver ? inPrefixOrder(receiver) : []),
    ...(args ? [String(args.length), ...args.flatMap(inPrefixOrder)] : []),
  ];
}

/** A program as one line for Interpreter.java, which then needs no parser. */
export function encode(program: Program) {
  const statements = program.map(parse);
  return statements.map(({ variable, expression }) => [variable, ...inPrefixOrder(expression)].join(' ')).join(';');
}
