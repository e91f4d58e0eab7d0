import { AudioFormat, AudioSystem, sleep, System } from 'sampled';

const SAMPLE_RATE = 48000;
const SAMPLES_PER_FRAME = Math.trunc(SAMPLE_RATE / 60);
const TUNE = [262, 330, 392, 523];

/** A sound chip with a square wave and a noise channel. The room in the line sets the speed of the machine. */
class Emulator {
  readonly buffer = new Int8Array(SAMPLES_PER_FRAME * 4);
  private phase = 0;
  private noise = 1;

  runFrame(frame: number): void {
    const period = Math.trunc(SAMPLE_RATE / TUNE[Math.trunc(frame / 15) % TUNE.length]);
    const envelope = 1 - (frame % 15) / 20.0;
    for (let i = 0; i < SAMPLES_PER_FRAME; i++) {
      this.phase = (this.phase + 1) % period;
      this.noise = (Math.imul(this.noise, 1103515245) + 12345) | 0;
      const left = Math.trunc((this.phase < Math.trunc(period / 2) ? 6000 : -6000) * envelope);
      const right = (((this.noise >>> 16) << 24) >> 24) * 8;
      this.buffer[i * 4] = left;
      this.buffer[i * 4 + 1] = left >> 8;
      this.buffer[i * 4 + 2] = right;
      this.buffer[i * 4 + 3] = right >> 8;
    }
  }
}

const chip = new Emulator();
const format = new AudioFormat(SAMPLE_RATE, 16, 2, true, false);
const line = AudioSystem.getSourceDataLine(format);
line.open(format, chip.buffer.length * 12);
line.start();

const start = System.nanoTime();
for (let frame = 0; frame < 90; frame++) {
  while (line.available() < chip.buffer.length) await sleep(1);
  chip.runFrame(frame);
  await line.write(chip.buffer, 0, chip.buffer.length);
}
console.log('90 frames in ' + Math.trunc((System.nanoTime() - start) / 1000000) + ' ms');
await line.drain();
line.stop();
line.close();
