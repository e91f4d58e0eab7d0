import { LineUnavailableException } from '@sampled/core';
import type { SoundSystem } from '../device-mixer.js';
import { getTiming } from '../settings.js';
import script from './add-on-main.ts?script';

const PEER = 'node-web-audio-api';

/** How the application's thread reaches the devices of macOS, Windows and ALSA. */
export const webAudio: SoundSystem = {
  title: PEER,
  getTiming: () => getTiming(100),
  getAccess() {
    const settings = { modulePath: findPeer(), script, env: { ...process.env } };
    return { backend: 'node-web-audio-api', settings, timing: this.getTiming() };
  },
};

/** Looks beside this code, which a bundler may have moved, then beside the program, then in the working directory. */
function findPeer(): string {
  const { createRequire } = process.getBuiltinModule('node:module');
  const { resolve } = process.getBuiltinModule('node:path');
  const thisFile = typeof __filename === 'string' ? __filename : import.meta.url;
  for (const neighbour of [thisFile, process.argv[1], 'package.json']) {
    try {
      return createRequire(neighbour.startsWith('file:') ? neighbour : resolve(neighbour)).resolve(PEER);
    } catch {
      // Not there, or there is no such file to look beside.
    }
  }
  throw new LineUnavailableException(`not installed (run "npm install ${PEER}@1")`);
}
