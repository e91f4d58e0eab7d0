import { AudioFileFormat } from '../format/audio-file-format.js';

/** Adds the `duration` property to a header that lacks it, if the length and a rate give it. */
export function withDuration(header: AudioFileFormat): AudioFileFormat {
  // A copy would lose the members of a subclass, and those that a reader has set on the object.
  const isPlain = header.constructor === AudioFileFormat && Reflect.ownKeys(header).length === 0;
  if (!isPlain || header.getProperty('duration') !== null) return header;
  const [format, frameLength] = [header.getFormat(), header.getFrameLength()];
  // Where frames have neither a rate nor a size, a header counts decoded frames.
  const countsDecodedFrames = format.getFrameRate() < 0 && format.getFrameSize() < 0;
  const rate = countsDecodedFrames ? format.getSampleRate() : format.getFrameRate();
  if (!(frameLength >= 0 && rate > 0)) return header;
  const properties = new Map(header.properties()).set('duration', Math.round((frameLength * 1e6) / rate));
  return new AudioFileFormat(header.getType(), header.getByteLength(), format, frameLength, properties);
}
