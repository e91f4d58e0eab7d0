import { type Setting, type SettingKey, SETTINGS } from '../../packages/core/src/config/settings.js';
import { ASSUMED_PROCESS_LIMIT, MOST_OPEN_FILES } from '../../packages/providers-node/src/files/descriptor-limit.js';
import { bytes, count } from './units.js';

interface Description {
  meaning: string;
  /** What the default amounts to, where its value only stands for "not set". */
  unset?: string;
  /** The values, where the code that reads the setting checks them itself. */
  values?: string;
}

const DESCRIPTIONS: Record<SettingKey, Description> = {
  'sampled.maxClipBytes': {
    meaning: 'The most audio that one [Clip](lines.md) may hold. Past it, `open` throws a `LineUnavailableException`.',
  },
  'sampled.maxArrayBytes': {
    meaning:
      'The most that `readAllBytes`, `readSamples`, `peaks`, `trimSilence` or a `ByteArrayOutputStream` may collect in ' +
      'memory. Past it, the call throws an `IOException` with the code `limit`.',
  },
  'sampled.maxAudioBufferBytes': { meaning: 'The most that `toAudioBuffer` may collect in a [browser](browser.md).' },
  'sampled.maxBacklogBytes': {
    meaning:
      'The most that may be queued on one line or stream by writes that were not awaited. Past it, `write` throws an ' +
      '`IllegalStateException`.',
  },
  'sampled.maxHeaderBytes': {
    meaning:
      "The most that may come before the audio in a source that can't seek, such as an [upload](serving.md). Past it, " +
      'the file is refused with the code `limit`.',
  },
  'sampled.maxOpenFiles': {
    meaning: 'How many file descriptors the library holds at a time. Any number of [streams](files.md) may be open.',
    unset:
      `half of the process's limit, up to ${count(MOST_OPEN_FILES)}; ` +
      `${count(ASSUMED_PROCESS_LIMIT / 2)} on systems other than Linux`,
  },
  'sampled.flac.verifyMd5': {
    meaning: 'Whether the MD5 checksum of a [FLAC](formats/flac.md) file is checked when the file has been decoded.',
  },
  'sampled.simd': {
    meaning: 'Whether the inner loops run as WebAssembly SIMD. The [plain loops](conversion.md#speed) are slower.',
  },
  'sampled.devices': {
    meaning:
      'Which provider reaches the [devices](devices.md) on Node. `auto` allows both providers, and `none` hides all devices.',
  },
  'sampled.latencyMillis': {
    meaning:
      'How many milliseconds of sound are mixed ahead of the speaker, [on Node](devices.md#latency) or ' +
      '[in a browser](browser.md). A higher value makes gaps rarer, and delays the sound.',
    unset: 'depends on the platform',
  },
  'sampled.deviceTimeoutMillis': {
    meaning: 'How many milliseconds Node waits for a sound server or a device to answer before it counts as gone.',
  },
  'sampled.workletUrl': {
    meaning: 'Where a [page](browser.md) loads the audio worklet from, if its security policy forbids a Blob.',
    unset: 'a Blob',
    values: 'a URL',
  },
  'sampled.voiceProcessing': {
    meaning: 'Which kinds of processing a [browser](browser.md) applies to the microphone.',
    values: '`true`, `false`, or some of `echoCancellation`, `noiseSuppression` and `autoGainControl`, with commas',
  },
};

function rowOf(key: SettingKey): string[] {
  const { fallback, min = 0, max, choices, isPerSystem }: Setting = SETTINGS[key];
  const { meaning, unset, values } = DESCRIPTIONS[key];
  const scope = isPerSystem ? ' Each audio system can have its own value.' : '';
  if (typeof fallback !== 'number') {
    const listed = (choices ?? ['true', 'false']).map((choice) => `\`${choice}\``).join(', ');
    return [`\`${key}\``, unset ?? `\`${fallback}\``, values ?? listed, meaning + scope];
  }
  const show = key.endsWith('Bytes') ? bytes : count;
  const range = max === undefined ? `${show(min)} or more` : `${show(min)} to ${show(max)}`;
  return [`\`${key}\``, unset ?? show(fallback), range, meaning + scope];
}

/** The heading and the rows of the manual's table of settings. */
export const SETTINGS_TABLE = [
  ['Setting', 'Default', 'Values', 'Meaning'],
  ...(Object.keys(SETTINGS) as SettingKey[]).map(rowOf),
];
