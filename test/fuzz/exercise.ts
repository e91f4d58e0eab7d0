// What one case does with a file, all through the public API.
import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  BufferedInputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  Clip,
  InputStream,
  isSampleFormat,
  Line,
  OfflineMixer,
  toPcm,
} from 'sampled';
import { duration, fade, peaks, readSamples } from 'sampled/edit';
import { inChunks } from '../support/audio.js';
import { pick, pickByWeight, type Random } from './random.js';
import { demand, type Outcome, tolerate } from './verdict.js';

/** Codecs may expand a file many times over, so reading stops here. */
const MOST_BYTES = 2 ** 19;
/** No valid file of any format holds more. */
const MOST_FRAMES_PER_BYTE = 2 ** 13;
const block = new Int8Array(2 ** 15);
const { PCM_FLOAT, PCM_SIGNED, ULAW } = AudioFormat.Encoding;

/** Gives a few bytes at a time and can't seek. Like a download, it may know its length. */
class Trickle extends InputStream {
  position = 0;
  constructor(
    readonly bytes: Uint8Array,
    readonly chunkBytes: number,
    readonly knowsLength: boolean,
  ) {
    super();
  }
  override *readInto(target, offset, length) {
    const chunk = this.bytes.subarray(this.position, this.position + Math.min(length, this.chunkBytes));
    target.set(chunk, offset);
    this.position += chunk.length;
    return chunk.length || (length && -1);
  }
  override getExtent() {
    return this.knowsLength ? { position: this.position, length: this.bytes.length } : null;
  }
}

function chooseSource(bytes: Uint8Array, random: Random) {
  const chunkBytes = 1 + (bytes.length >> 5) + random(random(2) ? 16 : 2000);
  return pickByWeight(random, [
    { weight: 4, open: () => bytes },
    { weight: 1, open: () => new ByteArrayInputStream(bytes) },
    { weight: 2, open: () => inChunks(bytes, [chunkBytes, 1]) },
    { weight: 1, open: () => new Trickle(bytes, chunkBytes, true) },
    { weight: 1, open: () => new BufferedInputStream(new Trickle(bytes, chunkBytes, false), 64) },
  ]).open;
}

const isCount = (value: number) => Number.isInteger(value) && value >= 0;

function checkFormat(format: AudioFormat, frameLength: number) {
  const rate = format.getSampleRate();
  demand(format.getChannels() >= 1 && rate > 0 && rate < Infinity, `an impossible format: ${format}`);
  demand(frameLength === -1 || isCount(frameLength), `a length of ${frameLength} frames`);
}

function checkHeader(header: AudioFileFormat) {
  checkFormat(header.getFormat(), header.getFrameLength());
  for (const [key, value] of [...header.properties(), ...header.getFormat().properties()]) {
    demand(typeof value !== 'number' || (value >= 0 && value < Infinity), `the property ${key} is ${value}`);
  }
}

interface Opened {
  pcm: AudioInputStream;
  /** A float file holds whatever it holds, but a codec must give finite samples. */
  isDecoded: boolean;
  random: Random;
}

/** Reads up to the end or the limit, checks what comes, and gives the count of bytes. */
async function drain({ pcm, isDecoded, random }: Opened, mostBytes = MOST_BYTES) {
  const frameSize = pcm.getFormat().getFrameSize();
  const length = Math.min(block.length, frameSize + random(random(8) ? 2 * block.length : 2000) + 200);
  const mustBeFinite = isDecoded && pcm.getFormat().getEncoding() === PCM_FLOAT;
  let total = 0;
  while (total < mostBytes) {
    demand(isCount(pcm.available()), `${pcm.available()} bytes are available`);
    const count = await pcm.read(block, 0, length);
    if (count === -1) break;
    demand(isCount(count) && count <= length && count % frameSize === 0, `a read gave ${count} bytes`);
    const samples = new Float32Array(block.buffer, 0, mustBeFinite ? count / 4 : 0);
    for (let i = 0; i < samples.length; i++)
      if (!Number.isFinite(samples[i])) demand(false, `a codec gave ${samples[i]}`);
    total += count;
  }
  return total;
}

async function read(opened: Opened) {
  const statedBytes = opened.pcm.getFrameLength() * opened.pcm.getFormat().getFrameSize();
  const byteCount = await drain(opened);
  // A stream that finds more audio than a pipe's header claimed takes its length back.
  const isStated = opened.pcm.getFrameLength() >= 0;
  demand(!isStated || byteCount <= statedBytes, `${byteCount} bytes came, and ${statedBytes} were stated`);
}

async function skip(opened: Opened) {
  const { pcm, random } = opened;
  for (let turn = 0; turn < 2; turn++) {
    const wanted = random(8) ? random(pcm.available() || 3000) : pick(random, [2 ** 31, 2 ** 40, 2 ** 53]);
    const count = await pcm.skip(wanted);
    demand(isCount(count) && count <= wanted, `a skip of ${wanted} bytes gave ${count}`);
    await drain(opened, turn ? MOST_BYTES : 1);
  }
}

async function markAndReset(opened: Opened) {
  const { pcm, random } = opened;
  if (!pcm.markSupported()) return read(opened);
  await pcm.skip(random(600));
  pcm.mark(2 * MOST_BYTES);
  await drain(opened).catch((error) => tolerate(error, 'IOException'));
  pcm.reset();
  await drain(opened);
}

/** Also reads on after a failure, as a program that logs and retries would. */
async function retry(opened: Opened) {
  await drain(opened).catch((error) => tolerate(error, 'IOException'));
  await skip(opened);
}

async function convert(opened: Opened) {
  const { pcm, random } = opened;
  const rate = random(6) ? pcm.getFormat().getSampleRate() : pick(random, [8000, 16_000, 48_000]);
  const [encoding, bits] = pick(random, [[PCM_FLOAT, 32] as const, [PCM_SIGNED, 16] as const, [ULAW, 8] as const]);
  const channels = pick(random, [1, 2, pcm.getFormat().getChannels()]);
  const format = new AudioFormat(encoding, rate, bits, channels, (channels * bits) / 8, rate, false);
  if (!AudioSystem.isConversionSupported(format, pcm.getFormat())) return;
  await drain({ ...opened, pcm: AudioSystem.getAudioInputStream(format, pcm) }, block.length);
}

/** Like a pipe, it has no way back to the header. */
class Unpatchable extends ByteArrayOutputStream {
  override getExtent() {
    return null;
  }
}

async function writeBack({ pcm, random }: Opened) {
  const { AIFC, AIFF, AU, WAVE } = AudioFileFormat.Type;
  const type = pick(random, [WAVE, WAVE, AIFF, AIFC, AU, new AudioFileFormat.Type('FLAC', 'flac')]);
  const output = random(2) ? new ByteArrayOutputStream() : new Unpatchable();
  try {
    await AudioSystem.write(pcm, type, output);
  } catch (error) {
    return tolerate(error, 'IllegalArgumentException');
  }
  await AudioSystem.getAudioFileFormat(output.toByteArray()).catch((error) =>
    demand(false, `we wrote a bad ${type}: ${error}`),
  );
}

let mixer: OfflineMixer | undefined;

async function play({ pcm }: Opened) {
  mixer ??= new OfflineMixer(new AudioFormat(PCM_FLOAT, 8000, 32, 2, 8, 8000, false));
  const clip = mixer.getLine(new Line.Info(Clip));
  try {
    await clip.open(pcm);
    clip.loop(1);
    await mixer.getAudioInputStream().read(block, 0, 512);
  } catch (error) {
    tolerate(error, 'IllegalArgumentException', 'LineUnavailableException');
  } finally {
    clip.close();
  }
}

const editing = (edit: (pcm: AudioInputStream) => Promise<unknown>) => (opened: Opened) =>
  edit(opened.pcm).catch((error) => tolerate(error, 'IllegalArgumentException'));

const USES = [
  { weight: 10, use: read },
  { weight: 8, use: skip },
  { weight: 5, use: markAndReset },
  { weight: 3, use: retry },
  { weight: 4, use: convert },
  { weight: 3, use: writeBack },
  { weight: 1, use: play },
  { weight: 2, use: ({ pcm }: Opened) => pcm.readAllBytes() },
  { weight: 1, use: editing(readSamples) },
  { weight: 1, use: editing((pcm) => peaks(fade(pcm, { outFrames: 50 }), 8)) },
];

/** Opens a file from one kind of source and puts it to one use. Whatever it throws is a find. */
export async function exercise(bytes: Uint8Array, random: Random): Promise<Outcome> {
  const open = chooseSource(bytes, random);
  const source = open();
  let stream: AudioInputStream;
  try {
    if (random(3) === 0) checkHeader(await AudioSystem.getAudioFileFormat(open()));
    stream = await AudioSystem.getAudioInputStream(source);
  } catch (error) {
    tolerate(error, 'UnsupportedAudioFileException', 'IOException');
    return 'refused';
  }
  let pcm = stream;
  try {
    checkFormat(stream.getFormat(), stream.getFrameLength());
    // A decoder may also be handed bytes that its own reader hasn't seen.
    const isForeign = random(8) === 0;
    pcm = toPcm(isForeign ? new AudioInputStream(stream, stream.getFormat(), -1) : stream);
    checkFormat(pcm.getFormat(), pcm.getFrameLength());
    const hasSize = !isForeign && (source instanceof Uint8Array || source.getExtent?.());
    const mostFrames = hasSize ? MOST_FRAMES_PER_BYTE * bytes.length : Infinity;
    demand(pcm.getFrameLength() <= mostFrames, `${bytes.length} bytes state ${pcm.getFrameLength()} frames`);
    await pickByWeight(random, USES).use({ pcm, isDecoded: !isSampleFormat(stream.getFormat()), random });
    if (random(30) === 0) demand((await duration(open())) < Infinity, 'a duration that is not finite');
    return 'audio';
  } catch (error) {
    tolerate(error, 'IOException');
    return 'damaged';
  } finally {
    pcm.close();
  }
}
