import { AudioFormat, AudioSystem } from 'sampled';
import { intDiv, longDiv, runMain, System, Thread, toByte, toShort } from 'sampled/java';

/** A sound chip with a square wave and a noise channel. The room in the line sets the speed of the machine. */
export class Emulator {
  static readonly SAMPLE_RATE = 48000;
  static readonly SAMPLES_PER_FRAME = intDiv(Emulator.SAMPLE_RATE, 60);
  static readonly TUNE = [262, 330, 392, 523];

  private readonly buffer = new Int8Array(Emulator.SAMPLES_PER_FRAME * 4);
  private phase = 0;
  private noise = 1;

  runFrame(frame: number): void {
    const period = intDiv(Emulator.SAMPLE_RATE, Emulator.TUNE[intDiv(frame, 15) % Emulator.TUNE.length]);
    const envelope = 1 - (frame % 15) / 20.0;
    for (let i = 0; i < Emulator.SAMPLES_PER_FRAME; i++) {
      this.phase = (this.phase + 1) % period;
      this.noise = (Math.imul(this.noise, 1103515245) + 12345) | 0;
      const left = toShort((this.phase < intDiv(period, 2) ? 6000 : -6000) * envelope);
      const right = toShort(toByte(this.noise >>> 16) * 8);
      this.buffer[i * 4] = left;
      this.buffer[i * 4 + 1] = left >> 8;
      this.buffer[i * 4 + 2] = right;
      this.buffer[i * 4 + 3] = right >> 8;
    }
  }

  static async main(): Promise<void> {
    const chip = new Emulator();
    const format = new AudioFormat(Emulator.SAMPLE_RATE, 16, 2, true, false);
    const line = AudioSystem.getSourceDataLine(format);
    line.open(format, chip.buffer.length * 12);
    line.start();

    const start = System.nanoTime();
    for (let frame = 0; frame < 90; frame++) {
      while (line.available() < chip.buffer.length) await Thread.sleep(1);
      chip.runFrame(frame);
      await line.write(chip.buffer, 0, chip.buffer.length);
    }
    System.out.println('90 frames in ' + longDiv(System.nanoTime() - start, 1000000) + ' ms');
    await line.drain();
    line.stop();
    line.close();
  }
}

runMain(Emulator.main, import.meta.url, 'emulator');
