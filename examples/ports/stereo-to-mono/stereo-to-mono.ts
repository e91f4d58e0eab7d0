import { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem, type Steps } from 'sampled';
import { ByteBuffer, ByteOrder, File, intDiv, longDiv, runMain, System } from 'sampled/java';

/** 16-bit little-endian stereo as mono. Arguments: STEREO.wav MONO.wav MONO.au. */
export class StereoToMono extends AudioInputStream {
  private readonly stereo: AudioInputStream;
  private pairs = new Int8Array(0);

  constructor(stereo: AudioInputStream) {
    super(stereo, new AudioFormat(stereo.getFormat().getSampleRate(), 16, 1, true, false), stereo.getFrameLength());
    this.stereo = stereo;
  }

  override *readInto(b: Int8Array, off: number, len: number): Steps<number> {
    const frames = intDiv(len, this.frameSize);
    if (this.pairs.length < frames * 4) this.pairs = new Int8Array(frames * 4);
    const n = yield* this.stereo.readInto(this.pairs, 0, frames * 4);
    if (n === -1) return -1;
    for (let i = 0; i < n; i += 4) {
      const left = (this.pairs[i + 1] << 8) | (this.pairs[i] & 0xff);
      const right = (this.pairs[i + 3] << 8) | (this.pairs[i + 2] & 0xff);
      const mono = intDiv(left + right, 2);
      b[off++] = mono;
      b[off++] = mono >> 8;
    }
    return n / 2;
  }

  override *skipOver(n: number): Steps<number> {
    return (yield* this.stereo.skipOver(n * 2)) / 2;
  }

  override available(): number {
    return this.stereo.available() / 2;
  }

  static async open(path: string): Promise<AudioInputStream> {
    return new StereoToMono(await AudioSystem.getAudioInputStream(new File(path)));
  }

  static async main(args: string[]): Promise<void> {
    {
      using mono = await StereoToMono.open(args[0]);
      System.out.println(mono.getFormat() + ', ' + mono.getFrameLength() + ' frames');
      await AudioSystem.write(mono, AudioFileFormat.Type.WAVE, new File(args[1]));
    }
    {
      using mono = await StereoToMono.open(args[0]);
      await AudioSystem.write(mono, AudioFileFormat.Type.AU, new File(args[2]));
    }
    {
      using mono = await StereoToMono.open(args[0]);
      await mono.skip(intDiv(mono.available(), 3));
      const rest = new Int8Array(mono.available());
      await mono.read(rest);
      const samples = ByteBuffer.wrap(rest).order(ByteOrder.LITTLE_ENDIAN);
      let sum = 0;
      for (let i = 0; i < rest.length; i += 2) sum += Math.abs(samples.getShort(i));
      System.out.println(
        'The last ' + rest.length / 2 + ' frames have a mean level of ' + longDiv(sum, rest.length / 2),
      );
    }
  }
}

runMain(StereoToMono.main, import.meta.url, 'stereo-to-mono');
