// Where the server and its cookie may be, by the rules in pulseaudio(1) and pulse-client.conf(5).

const DEFAULT_PORT = 4713;
const COOKIE_BYTES = 256;

/** What discovery asks of the machine. */
export interface Machine {
  env: Record<string, string | undefined>;
  home: string;
  hostname: string;
  /** A file's bytes, or null if it can't be read. */
  readFile(path: string): Uint8Array | null;
  /** The names in a folder, or none if it can't be read. */
  listFolder(path: string): string[];
}

export type ServerAddress = { path: string } | { host: string; port: number; family: 0 | 4 | 6 };

export interface ClientSettings {
  /** In the order in which to try them. */
  addresses: ServerAddress[];
  /** All zero where no file has one: PipeWire needs none, and PulseAudio lets its own user in. */
  cookie: Uint8Array;
  /** What the user chose in place of the server's default devices. */
  sink: string | null;
  source: string | null;
}

export function describeAddress(address: ServerAddress): string {
  if ('path' in address) return address.path;
  return `${address.host.includes(':') ? `[${address.host}]` : address.host}:${address.port}`;
}

export function findClientSettings(machine: Machine): ClientSettings {
  const { env } = machine;
  const config = readClientConfig(machine);
  const servers = env.PULSE_SERVER || config.get('default-server');
  return {
    addresses: servers ? parseServers(servers, machine) : usualAddresses(machine, config),
    cookie: findCookie(machine, config.get('cookie-file')),
    sink: env.PULSE_SINK || config.get('default-sink') || null,
    source: env.PULSE_SOURCE || config.get('default-source') || null,
  };
}

const join = (...parts: string[]): string => parts.join('/').replace(/\/{2,}/g, '/');

const configFolder = ({ env, home }: Machine): string => join(env.XDG_CONFIG_HOME || join(home, '.config'), 'pulse');

function readText(machine: Machine, path: string): string | null {
  const bytes = machine.readFile(path);
  return bytes && new TextDecoder().decode(bytes);
}

function machineId(machine: Machine): string {
  return (
    (readText(machine, '/etc/machine-id') || readText(machine, '/var/lib/dbus/machine-id'))?.trim() || machine.hostname
  );
}

function readClientConfig(machine: Machine): Map<string, string> {
  const usualFolders = [join(machine.home, '.pulse'), configFolder(machine), '/etc/pulse'];
  const usualFiles = usualFolders.map((folder) => join(folder, 'client.conf'));
  const main = machine.env.PULSE_CLIENTCONFIG || usualFiles.find((path) => machine.readFile(path));
  const config = new Map<string, string>();
  if (!main) return config;

  const additions = machine.listFolder(`${main}.d`).filter((name) => name.endsWith('.conf'));
  for (const path of [main, ...additions.sort().map((name) => `${main}.d/${name}`)]) {
    for (const line of readText(machine, path)?.split('\n') ?? []) {
      const [, key, value] = /^\s*([\w-]+)\s*=([^;#]*)/.exec(line) ?? [];
      if (key) config.set(key, value.trim());
    }
  }
  return config;
}

function parseServers(list: string, machine: Machine): ServerAddress[] {
  return (list.match(/\S+/g) ?? []).flatMap((entry) => {
    const [, onlyOn, address] = /^(?:\{([^}]*)\})?(.*)$/.exec(entry)!;
    const isForUs = onlyOn === undefined || onlyOn === machine.hostname || onlyOn === machineId(machine);
    return isForUs ? parseAddress(address) : [];
  });
}

function parseAddress(text: string): ServerAddress[] {
  if (/^(unix:.|\/)/.test(text)) return [{ path: text.replace(/^unix:/, '') }];
  const [, scheme, rest] = /^(?:(tcp[46]?):)?(.*)$/.exec(text)!;
  const [, bracketedHost, host, portText] = /^(?:\[([^\]]+)\]|([^:]+))(?::(\d+))?$/.exec(rest) ?? [];
  const port = Number(portText ?? DEFAULT_PORT);
  if (!(bracketedHost ?? host) || port < 1 || port > 0xffff) return [];
  return [{ host: bracketedHost ?? host, port, family: scheme === 'tcp6' ? 6 : scheme ? 4 : 0 }];
}

function usualAddresses(machine: Machine, config: Map<string, string>): ServerAddress[] {
  const { env, home } = machine;
  const named = env.PULSE_RUNTIME_PATH || (env.XDG_RUNTIME_DIR && join(env.XDG_RUNTIME_DIR, 'pulse'));
  const linkedFrom = (folder: string): string => join(folder, `${machineId(machine)}-runtime`);
  const userFolders = named ? [named] : [join(home, '.pulse'), configFolder(machine)].map(linkedFrom);
  const sockets = [...userFolders, '/var/run/pulse'].map((folder) => ({ path: join(folder, 'native') }));
  const triesLocalhost = /^(1|yes|true|on)$/i.test(config.get('auto-connect-localhost') ?? '');
  return [...sockets, ...(triesLocalhost ? parseAddress('localhost') : [])];
}

function findCookie(machine: Machine, configuredPath: string | undefined): Uint8Array {
  const folder = configFolder(machine);
  const paths = [
    machine.env.PULSE_COOKIE,
    configuredPath && (configuredPath.startsWith('/') ? configuredPath : join(folder, configuredPath)),
    join(folder, 'cookie'),
    join(machine.home, '.pulse-cookie'),
  ];
  for (const path of paths) {
    const bytes = path ? machine.readFile(path) : null;
    if (bytes && bytes.length >= COOKIE_BYTES) return Uint8Array.from(bytes.subarray(0, COOKIE_BYTES));
  }
  return new Uint8Array(COOKIE_BYTES);
}
