import { type AudioInputStream, breathe, readSome, type Steps } from '@sampled/core';
import { asSoleReader } from '@sampled/toolkit/streams';
import { BlockMath } from './block-math.js';
import { bytesPerSample } from './formats.js';
import { sampleBlock } from './frame-reader.js';

/** Shows the rest of a stream of samples to `visit`, a block of interleaved frames at a time. */
export function scan(stream: AudioInputStream, visit: (samples: Float64Array) => void): Steps<void> {
  return asSoleReader(stream, visitBlocks(stream, visit));
}

function* visitBlocks(stream: AudioInputStream, visit: (samples: Float64Array) => void): Steps<void> {
  const decode = new BlockMath().decoderFor(stream.getFormat());
  const samples = sampleBlock(stream.getFormat().getChannels());
  const bytes = new Int8Array(samples.length * bytesPerSample(stream.getFormat()));
  for (;;) {
    const count = yield* readSome(stream, bytes, 0, bytes.length);
    if (count < 0) return;
    const decoded = decode(bytes.subarray(0, count));
    // A copy, so that `visit` may use the kernels' memory itself.
    samples.set(decoded);
    visit(samples.subarray(0, decoded.length));
    yield* breathe();
  }
}
