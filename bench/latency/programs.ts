// The two programs that the latency benchmark compares. Each loops a count on the left channel, and takes orders a line
// at a time. Before it acts on one, it reads the monotonic clock, and afterwards it prints that reading.

export const LOOP_FRAMES = 24_000;
/** A pulse on the right channel lasts 250 ms, so that ten starts a second overlap. */
export const PULSE_FRAMES = 12_000;
export const PULSE_COUNT = 4;
/** Pulse n has the value 1000 << n, so that their sum shows which of them sound. */
export const PULSE_UNIT = 1000;

export const OURS = `
  import { createInterface } from 'node:readline';
  const { AudioFormat, AudioSystem, BooleanControl, Clip } = await import(${JSON.stringify(import.meta.resolve('sampled'))});
  const format = new AudioFormat(48000, 16, 2, true, false);
  const bytesOf = (frameCount, channel, valueAt) =>
    new Uint8Array(new Int16Array(2 * frameCount).map((_, i) => (i % 2 === channel ? valueAt(i >> 1) : 0)).buffer);
  function clipOf(bytes) {
    const clip = AudioSystem.getClip();
    clip.open(format, bytes, 0, bytes.length);
    return clip;
  }
  const sounds = Array.from({ length: ${PULSE_COUNT} }, (_, n) => bytesOf(${PULSE_FRAMES}, 1, () => ${PULSE_UNIT} << n));
  const pulses = sounds.map(clipOf);
  const line = AudioSystem.getSourceDataLine(format);
  line.open(format);
  line.start();
  clipOf(bytesOf(${LOOP_FRAMES}, 0, (frame) => frame + 1)).loop(Clip.LOOP_CONTINUOUSLY);
  createInterface(process.stdin).on('close', () => process.exit()).on('line', (order) => {
    const [verb, n] = order.split(' ');
    const mute = pulses[n].getControl(BooleanControl.Type.MUTE);
    if (verb === 'start') {
      pulses[n].setFramePosition(0);
      if (mute.getValue()) mute.setValue(false);
    }
    const now = process.hrtime.bigint();
    if (verb === 'write') void line.write(sounds[n], 0, sounds[n].length);
    else if (verb === 'mute') mute.setValue(true);
    else pulses[n][verb]();
    console.log(String(now));
  });`;

export const JDK = `
  import java.nio.*;
  import java.util.function.IntUnaryOperator;
  import javax.sound.sampled.*;
  class Latency {
    static AudioFormat format = new AudioFormat(48000, 16, 2, true, false);
    static byte[] bytesOf(int frameCount, int channel, IntUnaryOperator valueAt) {
      ByteBuffer bytes = ByteBuffer.allocate(4 * frameCount).order(ByteOrder.LITTLE_ENDIAN);
      for (int frame = 0; frame < frameCount; frame++) bytes.putShort(4 * frame + 2 * channel, (short) valueAt.applyAsInt(frame));
      return bytes.array();
    }
    static Clip clipOf(byte[] bytes) throws Exception {
      Clip clip = AudioSystem.getClip();
      clip.open(format, bytes, 0, bytes.length);
      return clip;
    }
    public static void main(String[] args) throws Exception {
      byte[][] sounds = new byte[${PULSE_COUNT}][];
      Clip[] pulses = new Clip[${PULSE_COUNT}];
      for (int n = 0; n < pulses.length; n++) {
        int value = ${PULSE_UNIT} << n;
        pulses[n] = clipOf(sounds[n] = bytesOf(${PULSE_FRAMES}, 1, frame -> value));
      }
      SourceDataLine line = AudioSystem.getSourceDataLine(format);
      line.open(format);
      line.start();
      clipOf(bytesOf(${LOOP_FRAMES}, 0, frame -> frame + 1)).loop(Clip.LOOP_CONTINUOUSLY);
      for (var orders = new java.util.Scanner(System.in); orders.hasNext();) {
        String verb = orders.next();
        int n = orders.nextInt();
        BooleanControl mute = (BooleanControl) pulses[n].getControl(BooleanControl.Type.MUTE);
        if (verb.equals("start")) {
          pulses[n].setFramePosition(0);
          mute.setValue(false);
        }
        long now = System.nanoTime();
        switch (verb) {
          case "write" -> line.write(sounds[n], 0, sounds[n].length);
          case "mute" -> mute.setValue(true);
          case "stop" -> pulses[n].stop();
          default -> pulses[n].start();
        }
        System.out.println(now);
      }
      System.exit(0);
    }
  }`;
