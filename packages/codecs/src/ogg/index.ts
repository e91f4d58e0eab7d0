import { registerProvider } from '@sampled/core';
import { OggConversionProvider } from './converter.js';
import { OggFileReader } from './reader.js';

registerProvider(OggFileReader);
registerProvider(OggConversionProvider);
