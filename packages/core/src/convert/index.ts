export { type Converter, createConverter } from './pushed-converter.js';
export { createSampleCodec, type SampleCodec } from './sample-codec.js';
export { isSampleFormat } from './sample-layout.js';
