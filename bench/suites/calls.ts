// A telephony back end: many calls at once, each in packets of 20 ms, from 8 kHz µ-law to 16 kHz and back.
import { createConverter } from 'sampled';
import { convertAll, formatOf } from '../conversion.js';
import { check, compare, requirePeer, type Row, timeAtMost } from '../harness.js';
import { music } from '../music.js';

const CALLS = 200;
const SECONDS = 1;
const PACKET_FRAMES = 160;

const phone = formatOf({ encoding: 'ULAW', bits: 8, rate: 8000, channels: 1 });
const wideband = formatOf({ rate: 16000, channels: 1 });
const floats = (channels: number) => formatOf({ encoding: 'PCM_FLOAT', bits: 32, rate: 8000, channels });

/** One call's two conversions. */
type RoundTrip<Packet> = (packet: Packet) => Packet;

/** The calls take turns packet by packet, as on a server. */
function running<Packet extends Uint8Array | Float32Array>(calls: RoundTrip<Packet>[], audio: Packet) {
  return (): void => {
    let frames = 0;
    for (let at = 0; at < audio.length; at += PACKET_FRAMES) {
      for (const call of calls) frames += call(audio.subarray(at, at + PACKET_FRAMES) as Packet).length;
    }
    check(frames > 0.95 * CALLS * audio.length, `only ${frames} frames came back`);
  };
}

function ourCall(): RoundTrip<Uint8Array> {
  const [up, down] = [createConverter(phone, wideband), createConverter(wideband, phone)];
  return (packet) => down.push(up.push(packet));
}

async function libsamplerateCalls(): Promise<RoundTrip<Float32Array>[] | undefined> {
  const library = requirePeer<typeof import('@alexanderolsen/libsamplerate-js')>('@alexanderolsen/libsamplerate-js');
  if (!library) return undefined;
  const options = { converterType: library.ConverterType.SRC_SINC_MEDIUM_QUALITY };
  const [up, down] = [await library.create(1, 8000, 16000, options), await library.create(1, 16000, 8000, options)];
  return Array.from({ length: CALLS }, () => (packet) => down.full(up.full(packet)));
}

function checkRoundTrip(ulaw: Uint8Array): void {
  const samplesOf = (bytes: Uint8Array) => new Float32Array(convertAll(bytes, phone, floats(1)).buffer);
  const [before, after] = [samplesOf(ulaw), samplesOf(ourCall()(ulaw))];
  const power = (sample: (i: number) => number) => after.reduce((sum, _, i) => sum + sample(i) ** 2, 0);
  check(power((i) => after[i] - before[i]) < 0.01 * power((i) => before[i]), 'a call came back wrong');
}

export default async function calls(): Promise<Row[]> {
  const ulaw = convertAll(new Uint8Array(music({ seconds: SECONDS, sampleRate: 8000 }).buffer), floats(2), phone);
  checkRoundTrip(ulaw);
  const peerCalls = await libsamplerateCalls();
  const peer = peerCalls && running(peerCalls, new Float32Array(convertAll(ulaw, phone, floats(1)).buffer));
  const ours = running(Array.from({ length: CALLS }, ourCall), ulaw);
  return [
    {
      task: `${CALLS} calls of ${SECONDS} s, to 16 kHz and back`,
      ...(await compare(ours, { 'libsamplerate medium': peer }, { rounds: 2 })),
      target: timeAtMost(1 / 3, 'libsamplerate medium'),
      note: 'libsamplerate-js gets floats, and one pair of converters for all calls, since each takes a memory of its own',
    },
  ];
}
