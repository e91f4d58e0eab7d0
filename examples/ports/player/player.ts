import { AudioSystem } from 'sampled';
import { Exception, File, notifyAll, runMain, synchronized, System, Thread, toInt, toLong, wait } from 'sampled/java';

/** Streams a file of 4 seconds or more on a thread of its own, with pause and seek. Argument: FILE. */
export class Player {
  private readonly file: File;
  private readonly lock = {};
  private paused = false;
  private seekTo = -1;
  private seconds = 0;

  constructor(file: File) {
    this.file = file;
  }

  pause(): void {
    this.paused = true;
  }

  async resume(): Promise<void> {
    await synchronized(this.lock, () => {
      this.paused = false;
      notifyAll(this.lock);
    });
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
        line.open(format, toInt(bytesPerSecond / 5));
        line.start();
        const buffer = new Int8Array(1024 * format.getFrameSize());
        let n;
        while ((n = await input.read(buffer)) !== -1) {
          await line.write(buffer, 0, n);
          this.seconds += n / bytesPerSecond;
          if (this.paused) {
            line.stop();
            await synchronized(this.lock, async () => {
              while (this.paused) await wait(this.lock);
            });
            line.start();
          }
          if (this.seekTo >= 0) {
            line.flush();
            input.close();
            input = await AudioSystem.getAudioInputStream(this.file);
            await input.skip(toLong(this.seekTo * bytesPerSecond));
            this.seconds = this.seekTo;
            this.seekTo = -1;
          }
        }
        await line.drain();
      }
      input.close();
    } catch (e) {
      if (!(e instanceof Exception)) throw e;
      e.printStackTrace();
    }
  }

  static async main(args: string[]): Promise<void> {
    const player = new Player(new File(args[0]));
    const thread = new Thread(player);
    thread.start();
    while (thread.isAlive() && player.seconds < 0.6) await Thread.sleep(10);
    player.pause();
    await Thread.sleep(700);
    await player.resume();
    while (thread.isAlive() && player.seconds < 1.3) await Thread.sleep(10);
    player.seek(3.5);
    await thread.join();
    System.out.println('Ended at ' + Math.round(player.seconds * 1000) + ' ms');
  }
}

runMain(Player.main, import.meta.url, 'player');
