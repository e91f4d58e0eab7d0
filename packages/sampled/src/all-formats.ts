import { aacDecoder } from './built-in/aac.js';
import { adpcm } from './built-in/adpcm.js';
import { adts } from './built-in/adts.js';
import { aiff } from './built-in/aiff.js';
import { au } from './built-in/au.js';
import { caf } from './built-in/caf.js';
import { alacDecoder } from './built-in/alac.js';
import { flacDecoder, flacFiles } from './built-in/flac.js';
import { gsm } from './built-in/gsm.js';
import { matroska } from './built-in/matroska.js';
import { mp3, mpegDecoder } from './built-in/mp3.js';
import { mp4 } from './built-in/mp4.js';
import { ogg, xiphDecoder } from './built-in/ogg.js';
import { registerBuiltIns } from './built-in/register.js';
import { wav } from './built-in/wav.js';

registerBuiltIns(
  aacDecoder,
  adts,
  mp4,
  matroska,
  adpcm,
  alacDecoder,
  gsm,
  flacDecoder,
  flacFiles,
  mp3,
  mpegDecoder,
  ogg,
  xiphDecoder,
  caf,
  aiff,
  au,
  wav,
);
