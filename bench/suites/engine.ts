import { GCProfiler } from 'node:v8';
import {
  AudioFormat,
  Clip,
  EngineMixer,
  FloatControl,
  Line,
  Mixer,
  OfflineMixer,
  type EngineLink,
  type EngineListener,
} from 'sampled';
import { MixingEngine } from 'sampled/engine';
import { atLeast, atMost, check, compare, importPeer, type Row } from '../harness.js';
import { testSignal, toPcm16 } from '../signal.js';

const RATE = 48_000;
const SECONDS = 4;
const PERIOD_FRAMES = 128;

interface Scene {
  voices: number;
  sampleRate: number;
  mostTimeOfPeer: number;
}

interface WebAudio {
  OfflineAudioContext: typeof OfflineAudioContext;
}

/** Drives the engine as a worklet does, a small period at a time. */
class BenchMixer extends EngineMixer {
  readonly output = new Float32Array(2 * PERIOD_FRAMES);
  #listener: EngineListener | undefined;
  readonly #engine = new MixingEngine({ sampleRate: RATE, channels: 2, report: (r) => this.#listener?.receive(r) });

  constructor() {
    super(new Mixer.Info('Bench', 'sampled', 'No device', '1'));
  }

  protected connect(listener: EngineListener): EngineLink {
    this.#listener = listener;
    return { send: (command) => this.#engine.receive(command), close: () => {} };
  }

  play(): void {
    for (let frames = 0; frames < SECONDS * RATE; frames += PERIOD_FRAMES) {
      this.#engine.render(this.output, PERIOD_FRAMES);
      this.#engine.publish(PERIOD_FRAMES);
    }
  }
}

const gainDbOf = (voice: number): number => -40 - (voice % 7);
const panOf = (voice: number): number => ((voice % 9) - 4) / 4;

function loopVoices(mixer: Mixer, { voices, sampleRate }: Scene): Clip[] {
  const bytes = toPcm16(testSignal({ seconds: 1, sampleRate }));
  return Array.from({ length: voices }, (_, voice) => {
    const clip = mixer.getLine(new Line.Info(Clip));
    clip.open(new AudioFormat(sampleRate, 16, 2, true, false), bytes, 0, bytes.length - 4 * voice);
    clip.getControl(FloatControl.Type.MASTER_GAIN).setValue(gainDbOf(voice));
    clip.getControl(FloatControl.Type.PAN).setValue(panOf(voice));
    clip.loop(Clip.LOOP_CONTINUOUSLY);
    return clip;
  });
}

function renderWithWebAudio({ OfflineAudioContext }: WebAudio, scene: Scene, samples: Float32Array): Promise<unknown> {
  const context = new OfflineAudioContext(2, SECONDS * RATE, RATE);
  const buffer = context.createBuffer(2, scene.sampleRate, scene.sampleRate);
  for (const channel of [0, 1])
    buffer.copyToChannel(
      samples.filter((_, i) => i % 2 === channel),
      channel,
    );
  for (let voice = 0; voice < scene.voices; voice++) {
    const [source, gain, panner] = [context.createBufferSource(), context.createGain(), context.createStereoPanner()];
    Object.assign(source, { buffer, loop: true });
    gain.gain.value = 10 ** (gainDbOf(voice) / 20);
    panner.pan.value = panOf(voice);
    source.connect(gain).connect(panner).connect(context.destination);
    source.start();
  }
  return context.startRendering();
}

async function measureScene(scene: Scene, webAudio: WebAudio | undefined): Promise<Row[]> {
  const mixer = new BenchMixer();
  const clips = loopVoices(mixer, scene);
  const samples = testSignal({ seconds: 1, sampleRate: scene.sampleRate });
  const peer = webAudio && (() => renderWithWebAudio(webAudio, scene, samples));
  const millis = await compare(() => mixer.play(), { 'node-web-audio-api': peer }, { rounds: 3 });

  const before = clips.map((clip) => clip.getFramePosition());
  const profiler = new GCProfiler();
  profiler.start();
  const heapBefore = process.memoryUsage().heapUsed;
  mixer.play();
  const heapGrowth = process.memoryUsage().heapUsed - heapBefore;
  const collections = profiler.stop().statistics.length;
  const hasPlayed = (clip: Clip, voice: number): boolean =>
    Math.abs(clip.getFramePosition() - before[voice] - SECONDS * scene.sampleRate) <= 1;
  check(clips.every(hasPlayed) && mixer.output.some(Boolean), 'The voices did not all play');
  mixer.close();

  const task = `${scene.voices} stereo voices with gain and pan, ${scene.sampleRate === RATE ? 'at 48' : '44.1 to 48'} kHz`;
  const speedOf = (cpuMillis: number): number => (1000 * SECONDS) / cpuMillis;
  return [
    {
      task,
      value: speedOf(millis.value),
      unit: 'x real time',
      peers: Object.fromEntries(Object.entries(millis.peers).map(([name, time]) => [name, speedOf(time)])),
      ...(webAudio && { target: atLeast(speedOf(scene.mostTimeOfPeer * millis.peers['node-web-audio-api'])) }),
    },
    {
      task: `${task}: garbage collections`,
      value: collections,
      unit: `in ${SECONDS} s`,
      target: atMost(0),
      note: `the heap grew by ${heapGrowth} bytes`,
    },
  ];
}

/** Everything that isn't the tone, against the tone, through a looping 44.1 kHz Clip. */
function noiseDb(hertz: number): number {
  const floats = (rate: number): AudioFormat =>
    new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, 1, 4, rate, false);
  const toneAt = (rate: number): Float32Array<ArrayBuffer> =>
    Float32Array.from({ length: rate }, (_, frame) => Math.sin((2 * Math.PI * hertz * frame) / rate));
  const mixer = new OfflineMixer(floats(RATE));
  const clip = mixer.getLine(new Line.Info(Clip));
  clip.open(floats(44_100), new Uint8Array(toneAt(44_100).buffer), 0, 4 * 44_100);
  clip.loop(Clip.LOOP_CONTINUOUSLY);
  const heard = new Float32Array(mixer.getAudioInputStream().readNBytesSync(8 * RATE).buffer).subarray(RATE);
  const tone = toneAt(RATE);
  const gain = tone.reduce((sum, sample, frame) => sum + sample * heard[frame], 0) / (RATE / 2);
  check(gain > 0.5, `A tone of ${hertz} Hz came out at a gain of ${gain}`);
  const noise = tone.reduce((sum, sample, frame) => sum + (heard[frame] - gain * sample) ** 2, 0);
  return 10 * Math.log10(noise / ((gain ** 2 * RATE) / 2));
}

export default async function (): Promise<Row[]> {
  const webAudio = await importPeer<WebAudio>('node-web-audio-api');
  return [
    ...(await measureScene({ voices: 256, sampleRate: RATE, mostTimeOfPeer: 0.2 }, webAudio)),
    ...(await measureScene({ voices: 32, sampleRate: 44_100, mostTimeOfPeer: 0.5 }, webAudio)),
    {
      task: 'Noise of a resampled voice, worst of tones from 100 Hz to 20 kHz',
      value: Math.max(...[100, 997, 5003, 10_007, 15_013, 18_013, 20_000].map(noiseDb)),
      unit: 'dB',
      target: atMost(-90),
    },
  ];
}
