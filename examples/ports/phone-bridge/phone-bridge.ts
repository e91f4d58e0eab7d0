// Sends the microphone down a telephone line, in packets of 20 ms, and plays what arrives. Argument: PACKETS.
import { AudioFormat, AudioInputStream, AudioSystem } from 'sampled';
import {
  Exception,
  type InputStream,
  Integer,
  type OutputStream,
  PipedInputStream,
  PipedOutputStream,
  runMain,
  System,
  Thread,
} from 'sampled/java';

const WIDE = new AudioFormat(48000, 16, 1, true, false);
const NARROW = new AudioFormat(8000, 16, 1, true, false);
const ULAW = new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false);

async function capture(pipe: OutputStream, chunks: number): Promise<void> {
  try {
    await using output = pipe;
    using mic = AudioSystem.getTargetDataLine(WIDE);
    mic.open(WIDE);
    mic.start();
    const chunk = new Int8Array(1920);
    for (let i = 0; i < chunks; i++) {
      await mic.read(chunk, 0, chunk.length);
      await output.write(chunk);
      await output.flush();
    }
  } catch (e) {
    if (!(e instanceof Exception)) throw e;
    e.printStackTrace();
  }
}

async function send(pipe: InputStream, wire: OutputStream): Promise<void> {
  try {
    await using output = wire;
    const wide = new AudioInputStream(pipe, WIDE, AudioSystem.NOT_SPECIFIED);
    const ulaw = AudioSystem.getAudioInputStream(ULAW, AudioSystem.getAudioInputStream(NARROW, wide));
    const packet = new Int8Array(160);
    let packets = 0;
    while ((await ulaw.readNBytes(packet, 0, packet.length)) === packet.length) {
      await output.write(packet);
      await output.flush();
      packets++;
    }
    System.out.println('Sent ' + packets + ' packets');
  } catch (e) {
    if (!(e instanceof Exception)) throw e;
    e.printStackTrace();
  }
}

async function receive(wire: InputStream): Promise<void> {
  const ulaw = new AudioInputStream(wire, ULAW, AudioSystem.NOT_SPECIFIED);
  const wide = AudioSystem.getAudioInputStream(WIDE, AudioSystem.getAudioInputStream(NARROW, ulaw));
  using speaker = AudioSystem.getSourceDataLine(WIDE);
  speaker.open(WIDE);
  speaker.start();
  const chunk = new Int8Array(1920);
  let n;
  while ((n = await wide.read(chunk)) > 0) await speaker.write(chunk, 0, n);
  await speaker.drain();
}

async function main(args: string[]): Promise<void> {
  const micOut = new PipedOutputStream();
  const micIn = new PipedInputStream(micOut, 19200);
  const wireOut = new PipedOutputStream();
  const wireIn = new PipedInputStream(wireOut);
  new Thread(() => capture(micOut, Integer.parseInt(args[0]))).start();
  new Thread(() => send(micIn, wireOut)).start();
  await receive(wireIn);
}

runMain(main, import.meta.url, 'phone-bridge');
