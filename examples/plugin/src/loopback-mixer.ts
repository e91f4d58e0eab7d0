import {
  type EngineLink,
  type EngineListener,
  EngineMixer,
  IllegalArgumentException,
  Mixer,
  MixerProvider,
} from 'sampled/core';
import { MixingEngine } from 'sampled/engine';

const SAMPLE_RATE = 48_000;
const CHANNELS = 2;
const PERIOD_MILLIS = 5;
const PERIOD_FRAMES = (SAMPLE_RATE * PERIOD_MILLIS) / 1000;

/** A device that is only a timer, and whose TargetDataLines hear what its other lines play. */
class LoopbackMixer extends EngineMixer {
  constructor() {
    super(new Mixer.Info('Loopback', 'sampled-tiny-plugin', 'Records what it plays', '1'), { minBufferMillis: 50 });
  }

  protected override connect(listener: EngineListener): EngineLink {
    const engine = new MixingEngine({
      sampleRate: SAMPLE_RATE,
      channels: CHANNELS,
      report: (report) => listener.receive(report),
    });
    const period = new Float32Array(PERIOD_FRAMES * CHANNELS);
    let dueAt = performance.now();
    const timer = setInterval(() => {
      // Timers come late, so the clock decides how many periods are due.
      for (; dueAt <= performance.now(); dueAt += PERIOD_MILLIS) {
        engine.render(period, PERIOD_FRAMES);
        engine.capture(period, PERIOD_FRAMES, CHANNELS);
        engine.publish();
      }
    }, PERIOD_MILLIS);
    // On Node, only a busy mixer may keep the process alive. In a browser the timer is a number.
    const handle = timer as unknown as { ref?(): void; unref?(): void };
    handle.unref?.();
    return {
      send: (command) => engine.receive(command),
      setBusy: (isBusy) => (isBusy ? handle.ref?.() : handle.unref?.()),
      close: () => clearInterval(timer),
    };
  }
}

/** Offers the loopback mixer, after real devices unless a property such as `javax.sound.sampled.Clip` names it. */
export class LoopbackProvider extends MixerProvider {
  override readonly name = 'loopback';
  override readonly priority = -1;
  readonly #mixer = new LoopbackMixer();

  override getMixerInfo(): Mixer.Info[] {
    return [this.#mixer.getMixerInfo()];
  }

  override getMixer(info: Mixer.Info | null): Mixer {
    if (info && !this.isMixerSupported(info)) throw new IllegalArgumentException(`Mixer not supported: ${info}`);
    return this.#mixer;
  }
}
