import { SOUND_SERVER_NEEDS } from '#support/sound-server.js';
import { DIFFERENCES } from './differences/index.js';
import { lines } from './differences/lines.js';
import { runWithSound } from './jdk.js';
import { LINE_KINDS } from './programs/lines.js';
import { holdAgainstJdk } from './suite.js';

holdAgainstJdk('Lines', LINE_KINDS, lines, { needs: SOUND_SERVER_NEEDS, runJdk: runWithSound, allowed: DIFFERENCES });
