import { registerProvider } from '@sampled/core';
import { Mp3Converter } from './mp3-converter.js';
import { Mp3Reader } from './mp3-reader.js';

registerProvider(Mp3Reader);
registerProvider(Mp3Converter);
