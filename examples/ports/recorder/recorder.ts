import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  DataLine,
  LineUnavailableException,
  TargetDataLine,
} from 'sampled';
import { File, IOException, Long, runMain, System, Thread } from 'sampled/java';

/** Records the microphone into a WAV file, until another thread stops it. Arguments: FILE MILLISECONDS. */
export class Recorder {
  private line!: TargetDataLine;
  private writer!: Thread;

  start(file: File): void {
    const format = new AudioFormat(48000, 16, 2, true, true);
    const info = new DataLine.Info(TargetDataLine, format);
    if (!AudioSystem.isLineSupported(info)) throw new LineUnavailableException('No microphone');
    this.line = AudioSystem.getLine(info);
    this.line.open(format);
    this.line.start();
    this.writer = new Thread(async () => {
      try {
        using input = new AudioInputStream(this.line);
        await AudioSystem.write(input, AudioFileFormat.Type.WAVE, file);
      } catch (e) {
        if (!(e instanceof IOException)) throw e;
        e.printStackTrace();
      }
    });
    this.writer.start();
  }

  async finish(): Promise<void> {
    this.line.stop();
    this.line.close();
    await this.writer.join();
  }

  static async main(args: string[]): Promise<void> {
    const file = new File(args[0]);
    const recorder = new Recorder();
    recorder.start(file);
    await Thread.sleep(Long.parseLong(args[1]));
    await recorder.finish();

    const saved = await AudioSystem.getAudioFileFormat(file);
    System.out.println(saved.getFormat());
    System.out.println(saved.getFrameLength() + ' frames');
  }
}

runMain(Recorder.main, import.meta.url, 'recorder');
