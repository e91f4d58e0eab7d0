import { AudioFormat, Clip, EngineMixer, Line, Mixer, OfflineMixer, sleep } from 'sampled';
import { Thread } from 'sampled/java';

/** Notes what a device would be told about keeping the process alive. */
class WatchedMixer extends EngineMixer {
  isBusy = false;

  constructor() {
    super(new Mixer.Info('Watched', '', '', ''), {});
  }

  protected connect() {
    return { send() {}, close() {}, setBusy: (isBusy: boolean) => (this.isBusy = isBusy) };
  }
}

/** The functions for programs with lines. On the JDK those play through a sound server, and here offline. */
export function createLineHelpers() {
  let mixer: OfflineMixer;

  /** Lets the mixer's time pass. */
  async function pass(millis: number) {
    await mixer.getAudioInputStream().readNBytes(millis * 48 * 4);
    await sleep(1);
  }

  return {
    pass,
    line(type) {
      mixer ??= new OfflineMixer(new AudioFormat(48_000, 16, 2, true, false));
      return mixer.getLine(new Line.Info(type));
    },
    /** An object whose text is the line's events so far. */
    events(line) {
      let log = '';
      line.addLineListener((event) => (log += `${event.getType()} `));
      return { toString: () => log, clear: () => (log = '') };
    },
    /** Lets time pass until an event of that type is the last, and takes the events out of the log. */
    async eventsUpTo(log, type: string) {
      for (let i = 0; i < 200 && !String(log).endsWith(`${type} `); i++) await pass(50);
      const events = String(log);
      log.clear();
      return events;
    },
    /** Whether an interrupted thread writes more than the buffer holds, and still has its flag afterwards. */
    async keepsInterruptWhileWriting(line) {
      const length = 2 * line.getBufferSize();
      let isKept = false;
      const writer = new Thread(async () => {
        Thread.currentThread().interrupt();
        isKept = (await line.write(new Int8Array(length), 0, length)) === length && Thread.interrupted();
      });
      writer.start();
      while (writer.isAlive()) await pass(100);
      return isKept;
    },
    /** Whether `isRunning()` follows `start()` in each of 100 tries. */
    async alwaysRunsAtOnce(clip) {
      for (let i = 0; i < 100; i++) {
        clip.start();
        const runs = clip.isRunning();
        clip.stop();
        if (!runs) return false;
        await pass(20);
      }
      return true;
    },
    /** Whether a read of two seconds that is flushed after one returns any bytes. */
    async keepsCountWhenFlushed(line) {
      const reading = line.read(new Int8Array(384_000), 0, 384_000);
      await pass(1000);
      line.flush();
      return (await reading) > 0;
    },
    /** Loops a Clip of constant samples of 0x4040, and gives the gain that is heard, to the nearest 20 dB. */
    async heardGain(clip) {
      clip.loop(Clip.LOOP_CONTINUOUSLY);
      await pass(1000);
      const heard = await mixer.getAudioInputStream().readNBytes(4);
      return 20 * Math.round(Math.log10(heard[1] / 0x40)) || 0;
    },
    async loopKeepsProcessAlive(format) {
      const device = new WatchedMixer();
      const clip = device.getLine(new Line.Info(Clip));
      clip.open(format, new Int8Array(4000), 0, 4000);
      clip.loop(Clip.LOOP_CONTINUOUSLY);
      await sleep(1);
      const { isBusy } = device;
      clip.close();
      return isBusy;
    },
  };
}
