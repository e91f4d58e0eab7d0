import { AudioSystem, sleep } from 'sampled';

/** Streams a file of 4 seconds or more in an async loop, with pause and seek. Argument: FILE. */
class Player {
  private readonly file: string;
  private notify = (): void => {};
  private paused = false;
  private seekTo = -1;
  seconds = 0;

  constructor(file: string) {
    this.file = file;
  }

  pause(): void {
    this.paused = true;
  }

  resume(): void {
    this.paused = false;
    this.notify();
  }

  seek(seconds: number): void {
    this.seekTo = seconds;
  }

  async run(): Promise<void> {
    try {
      let input = await AudioSystem.getAudioInputStream(this.file);
      const format = input.getFormat();
      const bytesPerSecond = format.getFrameRate() * format.getFrameSize();
      {
        using line = AudioSystem.getSourceDataLine(format);
        line.open(format, bytesPerSecond / 5);
        line.start();
        const buffer = new Int8Array(1024 * format.getFrameSize());
        let n;
        while ((n = await input.read(buffer)) !== -1) {
          await line.write(buffer, 0, n);
          this.seconds += n / bytesPerSecond;
          if (this.paused) {
            line.stop();
            while (this.paused) await new Promise<void>((resolve) => (this.notify = resolve));
            line.start();
          }
          if (this.seekTo >= 0) {
            line.flush();
            input.close();
            input = await AudioSystem.getAudioInputStream(this.file);
            await input.skip(this.seekTo * bytesPerSecond);
            this.seconds = this.seekTo;
            this.seekTo = -1;
          }
        }
        await line.drain();
      }
      input.close();
    } catch (e) {
      console.error(e);
    }
  }
}

const player = new Player(process.argv[2]);
let isAlive = true;
const thread = player.run().finally(() => (isAlive = false));
while (isAlive && player.seconds < 0.6) await sleep(10);
player.pause();
await sleep(700);
player.resume();
while (isAlive && player.seconds < 1.3) await sleep(10);
player.seek(3.5);
await thread;
console.log('Ended at ' + Math.round(player.seconds * 1000) + ' ms');
