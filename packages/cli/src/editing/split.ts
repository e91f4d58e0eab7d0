import { extname } from 'node:path';
import { AudioInputStream, AudioSystem, PipedInputStream, PipedOutputStream } from '@sampled/core';
import { selectChannels } from '@sampled/edit';
import { isLengthClaimed } from '@sampled/toolkit/streams';
import { emptyStream } from '../output-format.js';
import { type Origin, type Output, outputTo, writeOutput } from '../output.js';
import { withProgress } from '../progress.js';

/** What each channel gets at a time. It doesn't shrink with their number, or the cost would grow with its square. */
const BLOCK_FRAMES = 4096;

/** The bytes of one channel of interleaved frames. */
function bytesOfChannel(frames: Int8Array, frameSize: number, offset: number, sampleBytes: number): Int8Array {
  const bytes = new Int8Array((frames.length / frameSize) * sampleBytes);
  for (let from = offset, to = 0; from < frames.length; from += frameSize) {
    for (let byte = 0; byte < sampleBytes; byte++) bytes[to++] = frames[from + byte];
  }
  return bytes;
}

/** Writes each channel to a file of its own, in one pass, so that the input may be a pipe. */
export async function split(stream: AudioInputStream, output: Output, origin: Origin): Promise<void> {
  const format = stream.getFormat();
  const extension = extname(output.operand);
  const stem = output.operand.slice(0, output.operand.length - extension.length);
  const outputs = Array.from({ length: format.getChannels() }, (_, channel) =>
    outputTo(`${stem}-${channel + 1}${extension}`, { ...output, quiet: true }),
  );
  const mono = selectChannels(emptyStream(format), [0]).getFormat();
  const [frameSize, sampleBytes] = [format.getFrameSize(), mono.getFrameSize()];

  const ends = outputs.map(() => new PipedInputStream(2 * BLOCK_FRAMES * sampleBytes));
  const pipes = ends.map((end) => new PipedOutputStream(end));
  const frameLength = isLengthClaimed(stream) ? AudioSystem.NOT_SPECIFIED : stream.getFrameLength();
  const writes = ends.map((end, channel) =>
    writeOutput(new AudioInputStream(end, mono, frameLength), outputs[channel], origin),
  );
  const feed = async (): Promise<void> => {
    const source = withProgress(stream, output.quiet);
    const block = new Int8Array(BLOCK_FRAMES * frameSize);
    for (let count; (count = await source.read(block)) >= 0;) {
      for (const [channel, pipe] of pipes.entries()) {
        await pipe.write(bytesOfChannel(block.subarray(0, count), frameSize, channel * sampleBytes, sampleBytes));
      }
    }
    for (const pipe of pipes) await pipe.close();
  };

  // After one failure the rest fail only because their pipes are closed, so the first is the one to report.
  const failures: unknown[] = [];
  const stopAll = (error: unknown): void => {
    if (failures.push(error) === 1) for (const end of ends) end.close();
  };
  await Promise.all([...writes, feed()].map((job) => job.catch(stopAll)));
  stream.close();
  if (failures.length > 0) throw failures[0];
}
