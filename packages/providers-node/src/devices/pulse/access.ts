import { LineUnavailableException } from '@sampled/core';
import type { SoundSystem } from '../device-mixer.js';
import { getTiming } from '../settings.js';
import { describeAddress, findClientSettings, type Machine } from './discovery.js';

/** How the application's thread reaches PulseAudio and PipeWire. */
export const pulseAudio: SoundSystem = {
  title: 'PulseAudio',
  getTiming: () => getTiming(40),
  getAccess() {
    const { existsSync } = process.getBuiltinModule('node:fs');
    const settings = findClientSettings(thisMachine());
    // Most machines without a server are spared the worker this way.
    if (settings.addresses.every((address) => 'path' in address && !existsSync(address.path))) {
      const tried = settings.addresses.map((address) => `${describeAddress(address)}: no such socket`).join(', ');
      throw new LineUnavailableException(tried || 'PULSE_SERVER or client.conf names no address for this machine');
    }
    const clientProperties = { 'application.name': programName(), 'application.process.id': String(process.pid) };
    return { backend: 'pulseaudio', settings: { ...settings, clientProperties }, timing: this.getTiming() };
  },
};

/** The server remembers a volume and a device for each name, so scripts must not all be "node". */
function programName(): string {
  return process.argv[1] ? process.getBuiltinModule('node:path').basename(process.argv[1]) : 'node';
}

function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

function thisMachine(): Machine {
  const { existsSync, readdirSync, readFileSync } = process.getBuiltinModule('node:fs');
  const { homedir, hostname } = process.getBuiltinModule('node:os');
  return {
    env: process.env,
    home: orElse(homedir, '/'),
    hostname: hostname(),
    readFile: (path) => (existsSync(path) ? orElse<Uint8Array | null>(() => readFileSync(path), null) : null),
    listFolder: (path) => (existsSync(path) ? orElse(() => readdirSync(path), []) : []),
  };
}
