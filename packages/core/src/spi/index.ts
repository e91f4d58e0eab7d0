export { AudioFileReader } from './audio-file-reader.js';
export { AudioFileWriter } from './audio-file-writer.js';
export { FormatConversionProvider } from './format-conversion-provider.js';
export { MixerProvider } from './mixer-provider.js';
export { Codecs } from './codecs.js';
export { type CodecTag, PacketDecoder } from './packet-decoder.js';
export { PacketEncoder } from './packet-encoder.js';
