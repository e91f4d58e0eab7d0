export { AdpcmDecoder } from './adpcm-decoder.js';
