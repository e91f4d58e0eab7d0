import { describe, expect, it } from 'vitest';
import { planMixers } from '../../src/devices/mixer-plans.js';
import { describeAddress, findClientSettings } from '../../src/devices/pulse/discovery.js';

/** Discovery on a machine that exists only as a list of files: nothing here opens a socket. */
function settingsOn(env, files = {}) {
  const all = { '/etc/machine-id': 'abc123\n', ...files };
  return findClientSettings({
    env,
    home: '/home/u',
    hostname: 'box',
    readFile: (path) => (path in all ? Buffer.from(all[path]) : null),
    listFolder: (folder) =>
      Object.keys(all)
        .filter((path) => path.startsWith(`${folder}/`))
        .map((path) => path.slice(folder.length + 1)),
  });
}
const addressesOn = (env, files?) => settingsOn(env, files).addresses.map(describeAddress);

describe('the server', () => {
  it.each([
    ['unix:/a/native', [{ path: '/a/native' }]],
    ['/a  /b', [{ path: '/a' }, { path: '/b' }]],
    ['far', [{ host: 'far', port: 4713, family: 0 }]],
    ['tcp:far:99', [{ host: 'far', port: 99, family: 4 }]],
    ['tcp4:far', [{ host: 'far', port: 4713, family: 4 }]],
    ['tcp6:[::1]:99', [{ host: '::1', port: 99, family: 6 }]],
    ['{box}/a {abc123}unix:/b {other}/c', [{ path: '/a' }, { path: '/b' }]],
    ['tcp:far:99999 tcp: unix: far:x', []],
  ])('is where PULSE_SERVER=%s says, and nowhere else', (PULSE_SERVER, addresses) => {
    expect(settingsOn({ PULSE_SERVER, XDG_RUNTIME_DIR: '/run/u' }).addresses).toEqual(addresses);
  });

  it("is otherwise the user's, then the system's", () => {
    const system = '/var/run/pulse/native';
    expect(addressesOn({ XDG_RUNTIME_DIR: '/run/u/' })).toEqual(['/run/u/pulse/native', system]);
    expect(addressesOn({ XDG_RUNTIME_DIR: '/run/u', PULSE_RUNTIME_PATH: '/p' })).toEqual(['/p/native', system]);
    expect(addressesOn({ PULSE_SERVER: '' })).toEqual([
      '/home/u/.pulse/abc123-runtime/native',
      '/home/u/.config/pulse/abc123-runtime/native',
      system,
    ]);
  });

  it('is sought on the network only if client.conf asks', () => {
    const files = { '/etc/pulse/client.conf': 'auto-connect-localhost = yes' };
    expect(addressesOn({}, files).at(-1)).toBe('localhost:4713');
  });
});

describe('client.conf', () => {
  const files = {
    '/etc/pulse/client.conf': 'default-server = /system\ndefault-source = mic',
    '/home/u/.config/pulse/client.conf': '; default-server = /no\ndefault-server = /user # why\r\ndefault-sink=one',
    '/home/u/.config/pulse/client.conf.d/20.conf': 'default-sink = three',
    '/home/u/.config/pulse/client.conf.d/10.conf': 'default-sink = two',
    '/home/u/.config/pulse/client.conf.d/30.conf.old': 'default-sink = four',
    '/other.conf': 'default-server = /other',
  };

  it("is the user's if there is one, with its additions in order", () => {
    expect(settingsOn({}, files)).toMatchObject({ addresses: [{ path: '/user' }], sink: 'three', source: null });
    expect(settingsOn({ XDG_CONFIG_HOME: '/c' }, files)).toMatchObject({
      addresses: [{ path: '/system' }],
      source: 'mic',
    });
  });

  it('yields to the environment', () => {
    expect(addressesOn({ PULSE_CLIENTCONFIG: '/other.conf' }, files)).toEqual(['/other']);
    const env = { PULSE_SERVER: '/env', PULSE_SINK: 'a', PULSE_SOURCE: 'b' };
    expect(settingsOn(env, files)).toMatchObject({ addresses: [{ path: '/env' }], sink: 'a', source: 'b' });
  });
});

describe('the cookie', () => {
  it('comes from the first file that holds a whole one', () => {
    const paths = ['/env', '/home/u/.config/pulse/mine', '/home/u/.config/pulse/cookie', '/home/u/.pulse-cookie'];
    const files = Object.fromEntries(paths.map((path, index) => [path, Buffer.alloc(300, index + 1)]));
    files['/etc/pulse/client.conf'] = Buffer.from('cookie-file = mine');
    for (const [index, path] of paths.entries()) {
      expect(settingsOn({ PULSE_COOKIE: '/env' }, files).cookie).toEqual(new Uint8Array(256).fill(index + 1));
      files[path] = Buffer.alloc(255, 9);
    }
    expect(settingsOn({ PULSE_COOKIE: '/env' }, files).cookie).toEqual(new Uint8Array(256));
  });
});

describe('mixers', () => {
  const routesOf = (...endpoints) =>
    planMixers(endpoints.map(([direction, id, label]) => ({ direction, id, label }))).map(({ name, route }) => [
      name,
      route,
    ]);

  it('pair a speaker with its microphone, and number namesakes', () => {
    expect(routesOf(['output', 'a', 'USB'], ['output', 'b', 'USB'], ['input', 'c', 'USB'])).toEqual([
      ['Default Audio Device', { output: null, input: null }],
      ['USB', { output: 'a', input: 'c' }],
      ['USB (2)', { output: 'b' }],
    ]);
  });

  it('offer by default only what some device can do', () => {
    expect(routesOf()).toEqual([]);
    expect(routesOf(['input', 'a', 'Default Audio Device'])).toEqual([
      ['Default Audio Device', { input: null }],
      ['Default Audio Device (2)', { input: 'a' }],
    ]);
  });
});
