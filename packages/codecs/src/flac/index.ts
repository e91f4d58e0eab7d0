import { registerProvider } from '@sampled/core';
import { FlacDecoder } from './flac-decoder.js';
import { FlacReader } from './flac-reader.js';
import { FlacWriter } from './flac-writer.js';

registerProvider(FlacReader);
registerProvider(FlacDecoder);
registerProvider(FlacWriter);
