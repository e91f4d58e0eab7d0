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
    // There process.execPath is the application, which would ignore our script, run again and do the same.
    if (process.getBuiltinModule('node:sea')?.isSea()) {
      throw new LineUnavailableException(
        "its process needs Node's own executable, and this is a single-executable application",
      );
    }
    const settings = { modulePath: findPeer(), script, env: { ...process.env } };
    return { backend: 'node-web-audio-api', settings, timing: this.getTiming() };
  },
};

/** Looks beside this code, which a bundler may have moved, then beside the program, then in the working directory. */
function findPeer(): string {
  const { createRequire } = process.getBuiltinModule('node:module');
  const { resolve } = process.getBuiltinModule('node:path');
  // In a CommonJS bundle, import.meta is empty and __filename takes its place.
  const neighbours = [
    import.meta.url,
    typeof __filename === 'string' ? __filename : '',
    process.argv[1],
    'package.json',
  ];
  for (const neighbour of neighbours.filter(Boolean)) {
    try {
      return createRequire(neighbour.startsWith('file:') ? neighbour : resolve(neighbour)).resolve(PEER);
    } catch {
      // Not there.
    }
  }
  throw new LineUnavailableException(`not installed (run "npm install ${PEER}@1")`);
}
