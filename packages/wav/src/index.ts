import { registerProvider } from '@sampled/core';
import { WavReader } from './wav-reader.js';
import { WavWriter } from './wav-writer.js';

registerProvider(WavReader);
registerProvider(WavWriter);
