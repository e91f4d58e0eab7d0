import { type AudioInputStream, breathe, createSampleCodec, readSome, type Steps } from '@sampled/core';
import { sampleBlock } from './frame-reader.js';

/** Shows the rest of a stream of samples to `visit`, a block of interleaved frames at a time. */
export function* scan(stream: AudioInputStream, visit: (samples: Float64Array) => void): Steps<void> {
  const codec = createSampleCodec(stream.getFormat());
  const samples = sampleBlock(stream.getFormat().getChannels());
  const bytes = new Int8Array(samples.length * codec.bytesPerSample);
  for (let count; (count = yield* readSome(stream, bytes, 0, bytes.length)) >= 0;) {
    codec.decode(bytes, 0, samples, 0, count / codec.bytesPerSample);
    visit(samples.subarray(0, count / codec.bytesPerSample));
    yield* breathe();
  }
}
