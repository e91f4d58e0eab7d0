import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  DataLine,
  IOException,
  LineUnavailableException,
  sleep,
  TargetDataLine,
} from 'sampled';

/** Records the microphone into a WAV file, until another task stops it. Arguments: FILE MILLISECONDS. */
class Recorder {
  private line!: TargetDataLine;
  private writer!: Promise<void>;

  start(file: string): void {
    const format = new AudioFormat(48000, 16, 2, true, true);
    const info = new DataLine.Info(TargetDataLine, format);
    if (!AudioSystem.isLineSupported(info)) throw new LineUnavailableException('No microphone');
    this.line = AudioSystem.getLine(info);
    this.line.open(format);
    this.line.start();
    this.writer = (async () => {
      try {
        using input = new AudioInputStream(this.line);
        await AudioSystem.write(input, AudioFileFormat.Type.WAVE, file);
      } catch (e) {
        if (!(e instanceof IOException)) throw e;
        e.printStackTrace();
      }
    })();
  }

  async finish(): Promise<void> {
    this.line.stop();
    this.line.close();
    await this.writer;
  }
}

const args = process.argv.slice(2);
const file = args[0];
const recorder = new Recorder();
recorder.start(file);
await sleep(Number(args[1]));
await recorder.finish();

const saved = await AudioSystem.getAudioFileFormat(file);
console.log(String(saved.getFormat()));
console.log(saved.getFrameLength() + ' frames');
