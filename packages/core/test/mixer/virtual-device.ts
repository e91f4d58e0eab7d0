import { AudioFormat, EngineMixer, Mixer, OfflineMixer } from '@sampled/core';
import { MixingEngine } from '@sampled/core/engine';
import { streamOf } from '#support/audio.js';

export const stereo16 = new AudioFormat(48_000, 16, 2, true, false);
export const turn = () => new Promise((resolve) => setImmediate(resolve));

/**
 * A host written as a third party would: its engine is behind cloned messages that take a period each way, and what it
 * renders is heard `latencyFrames` later. Time passes only in `period`.
 */
export class RemoteMixer extends EngineMixer {
  calls = [];
  commands = [];
  reports = [];
  listener = null;
  refusals = {};
  engine = new MixingEngine({ sampleRate: 48_000, channels: 2, report: (r) => this.reports.push(structuredClone(r)) });

  constructor({ latencyFrames = 0, canBlock = false, ready = null, ...options } = {}) {
    super(new Mixer.Info('Remote', 'test', 'test', '1'), options);
    Object.assign(this, { latencyFrames, canBlock, ready, onBlock: () => this.period(240) });
  }

  connect(listener) {
    const note = (name) => (value) => {
      if (value !== false && this.refusals[name]) throw this.refusals[name];
      this.calls.push(value === undefined ? name : `${name} ${value}`);
    };
    note('connect')();
    this.listener = listener;
    const link = {
      sampleRate: 48_000,
      send: (command, transfer) => this.commands.push(structuredClone(command, { transfer })),
      setBusy: note('busy'),
      setPlaying: note('playing'),
      setCapturing: note('capturing'),
      close: note('close'),
      receiveSync: this.canBlock ? (timeout) => (timeout > 0 && this.onBlock(), this.deliver()) : undefined,
    };
    return this.ready ? this.ready.then(() => link) : link;
  }

  deliver() {
    while (this.reports.length > 0) this.listener.receive(this.reports.shift());
  }

  /** Returns what was rendered. */
  period(frameCount, input = new Int16Array(2 * frameCount)) {
    this.deliver();
    const output = new Float32Array(2 * frameCount);
    this.engine.render(output, frameCount);
    this.engine.capture(
      Float32Array.from(input, (sample) => sample / 32_768),
      frameCount,
      2,
    );
    this.engine.publish(this.latencyFrames);
    while (this.commands.length > 0) this.engine.receive(this.commands.shift());
    return Int16Array.from(output, (sample) => Math.max(-32_768, Math.min(32_767, Math.round(sample * 32_768))));
  }
}

/** An OfflineMixer that can be driven as a RemoteMixer is. */
export class SteppedOfflineMixer extends OfflineMixer {
  output = this.getAudioInputStream();

  constructor() {
    super(stereo16);
  }

  period(frameCount, input) {
    if (input) this.setInput(streamOf(new Int8Array(input.buffer), stereo16));
    return new Int16Array(this.output.readNBytesSync(4 * frameCount).buffer);
  }
}

/** Runs `body` with a line-suite host whose clock moves 5 ms for each turn of the event loop. */
export async function withVirtualClock(mixer, body) {
  const PERIOD = 240;
  let now = 0;
  let fed = [];
  let recorded = null;
  let isOver = false;
  const tick = () => {
    const input = new Int16Array(2 * PERIOD);
    input.set(fed.splice(0, input.length));
    const output = mixer.period(PERIOD, input);
    recorded?.push(...output);
    now += 5;
  };
  const sleep = async (millis) => {
    for (const end = now + millis; now < end && !isOver;) await turn();
  };
  const running = (async () => {
    for (await turn(); !isOver; await turn()) tick();
  })();
  try {
    await body({
      mixer,
      now: () => now,
      sleep,
      feed: async (samples) => void (fed = [...samples]),
      record: async () => ((recorded = []), { stop: async () => Int16Array.from(recorded) }),
    });
  } finally {
    isOver = true;
    await running;
  }
}

/** The left channel of bytes in `stereo16`. */
export const leftOf = (bytes) => [...new Int16Array(bytes.slice().buffer)].filter((_, i) => i % 2 === 0);
