import { type AudioInputStream, AudioSystem, Clip, FloatControl, LineEvent } from 'sampled';
import { type ChannelPeaks, peaks } from 'sampled/edit';
import { showFacts } from './file-facts.js';
import { animate, byId, formatTime, isPressed, onKey, setPressed } from './page.js';
import { attempt } from './problems.js';
import { sendToRoom } from './room.js';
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
  isLoading = false;
  onLoadingChange = (): void => {};
  #clip: Clip | undefined;
  #peaks: ChannelPeaks[] = [];
  #latestLoad = 0;

  constructor() {
    play.addEventListener('click', () => attempt(() => this.#togglePlaying()));
    loop.addEventListener('click', () => {
      setPressed(loop, !isPressed(loop));
      if (this.#clip?.isRunning()) this.#start(this.#clip);
    });
    seek.addEventListener('input', () => this.#seekTo(seek.valueAsNumber / Number(seek.max)));
    // A finger that comes down may be about to scroll, so it seeks only by a tap or a sideways drag.
    const seekToPointer = (event: MouseEvent): void => this.#seekTo(event.offsetX / canvas.clientWidth);
    canvas.addEventListener('pointerdown', (event) => {
      canvas.setPointerCapture(event.pointerId);
      if (event.pointerType !== 'touch') seekToPointer(event);
    });
    canvas.addEventListener('pointermove', (event) => {
      const isDrag = event.pointerType !== 'touch' || Math.abs(event.movementX) > Math.abs(event.movementY);
      if (event.buttons === 1 && isDrag) seekToPointer(event);
    });
    canvas.addEventListener('pointerup', (event) => {
      if (event.pointerType === 'touch') seekToPointer(event);
      seek.focus({ preventScroll: true });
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
    this.#setLoading(true);
    try {
      await this.#replaceSound(file, () => thisLoad === this.#latestLoad);
    } finally {
      if (thisLoad === this.#latestLoad) this.#setLoading(false);
    }
  }

  #setLoading(isLoading: boolean): void {
    this.isLoading = isLoading;
    byId('loading').textContent = isLoading ? 'Loading…' : '';
    this.onLoadingChange();
  }

  #seekTo(part: number): void {
    this.#clip?.setFramePosition(Math.round(part * this.#clip.getFrameLength()));
    this.#draw();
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
    showFacts(file, fileFormat, clip.getMicrosecondLength() / 1e6);
    sendToRoom(clip);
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
    clip.setFramePosition(this.#frame(clip) % Math.max(1, clip.getFrameLength()));
    this.#start(clip);
    animate(() => {
      this.#draw();
      return clip.isRunning();
    });
  }

  #start(clip: Clip): void {
    clip.loop(isPressed(loop) ? Clip.LOOP_CONTINUOUSLY : 0);
  }

  /** As in Java, a Clip's position counts on through its loops. A whole number of them is the end, not the start. */
  #frame(clip: Clip): number {
    const position = clip.getLongFramePosition();
    return position === 0 ? 0 : ((position - 1) % Math.max(1, clip.getFrameLength())) + 1;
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
