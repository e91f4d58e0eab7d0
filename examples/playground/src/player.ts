import { type AudioInputStream, AudioSystem, Clip, FloatControl, LineEvent } from 'sampled';
import { type ChannelPeaks, peaks } from 'sampled/edit';
import { showFacts } from './file-facts.js';
import { animate, attempt, byId, formatTime, isPressed, onKey, setPressed } from './page.js';
import { drawWaveform } from './waveform.js';

const BUCKETS = 2048;

const play = byId<HTMLButtonElement>('play');
const loop = byId('loop');
const seek = byId<HTMLInputElement>('seek');
const gain = byId<HTMLInputElement>('gain');
const pan = byId<HTMLInputElement>('pan');
const canvas = byId<HTMLCanvasElement>('waveform');

/** Opens a file, hands it to `use`, and closes it. */
export async function withStream<T>(file: File, use: (stream: AudioInputStream) => Promise<T>): Promise<T> {
  const stream = await AudioSystem.getAudioInputStream(file);
  try {
    return await use(stream);
  } finally {
    stream.close();
  }
}

/** One file in a Clip, with its waveform and transport. */
export class Player {
  file: File | undefined;
  #clip: Clip | undefined;
  #peaks: ChannelPeaks[] = [];
  #latestLoad = 0;

  constructor() {
    play.addEventListener('click', () => attempt(() => this.#togglePlaying()));
    loop.addEventListener('click', () => {
      setPressed(loop, !isPressed(loop));
      if (this.#clip?.isRunning()) this.#start(this.#clip);
    });
    seek.addEventListener('input', () => {
      this.#clip?.setMicrosecondPosition(seek.valueAsNumber * 1e6);
      this.#draw();
    });
    for (const slider of [gain, pan]) slider.addEventListener('input', () => this.#applyControls());
    onKey('P', () => play.click());
    onKey('L', () => loop.click());
    new ResizeObserver(() => this.#draw()).observe(canvas);
    this.#applyControls();
  }

  /** Replaces the sound, but only once the new one has loaded, and unless a later one has been chosen since. */
  async load(file: File): Promise<void> {
    const thisLoad = ++this.#latestLoad;
    byId('loading').textContent = 'Loading…';
    try {
      await this.#replaceSound(file, () => thisLoad === this.#latestLoad);
    } finally {
      if (thisLoad === this.#latestLoad) byId('loading').textContent = '';
    }
  }

  async #replaceSound(file: File, isWanted: () => boolean): Promise<void> {
    const fileFormat = await AudioSystem.getAudioFileFormat(file);
    const clip = AudioSystem.getClip();
    try {
      await withStream(file, (stream) => clip.open(stream));
      const channels = await withStream(file, (stream) => peaks(stream, BUCKETS));
      if (!isWanted()) return;
      this.#clip?.close();
      this.#clip = clip;
      this.#peaks = channels;
      this.file = file;
    } finally {
      if (this.#clip !== clip) clip.close();
    }
    clip.addLineListener((event) => {
      if (event.getType() === LineEvent.Type.STOP) this.#draw();
    });
    showFacts(file, fileFormat);
    seek.max = String(clip.getMicrosecondLength() / 1e6);
    byId('length').textContent = formatTime(Number(seek.max));
    play.disabled = false;
    this.#applyControls();
    this.#draw();
  }

  #togglePlaying(): void {
    const clip = this.#clip;
    if (!clip) return;
    if (clip.isRunning()) {
      clip.stop();
      return this.#draw();
    }
    if (!clip.isOpen()) return attempt(() => this.load(this.file!));
    clip.setFramePosition(this.#frame(clip));
    this.#start(clip);
    animate(() => {
      this.#draw();
      return clip.isRunning();
    });
  }

  #start(clip: Clip): void {
    clip.loop(isPressed(loop) ? Clip.LOOP_CONTINUOUSLY : 0);
  }

  /** As in Java, a Clip's position counts on through its loops. */
  #frame(clip: Clip): number {
    return clip.getLongFramePosition() % Math.max(1, clip.getFrameLength());
  }

  #applyControls(): void {
    const side = Math.round(pan.valueAsNumber * 100);
    const panText = side === 0 ? 'centre' : `${Math.abs(side)}% ${side < 0 ? 'L' : 'R'}`;
    byId('gain-text').textContent = gain.ariaValueText = `${gain.valueAsNumber.toFixed(1)} dB`;
    byId('pan-text').textContent = pan.ariaValueText = panText;
    const clip = this.#clip;
    clip?.getControl(FloatControl.Type.MASTER_GAIN).setValue(gain.valueAsNumber);
    if (clip?.isControlSupported(FloatControl.Type.PAN)) {
      clip.getControl(FloatControl.Type.PAN).setValue(pan.valueAsNumber);
    }
  }

  #draw(): void {
    const clip = this.#clip;
    if (!clip) return;
    const seconds = this.#frame(clip) / clip.getFormat().getFrameRate();
    seek.valueAsNumber = seconds;
    byId('position').textContent = seek.ariaValueText = formatTime(seconds);
    play.textContent = clip.isRunning() ? 'Pause' : 'Play';
    drawWaveform(canvas, this.#peaks, seconds / Number(seek.max) || 0);
  }
}
