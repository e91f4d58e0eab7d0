import { BLOCK_FRAMES } from './kernels/memory-map.js';
import type { Output } from './output.js';
import type { Room } from './protocol.js';
import { Reverberator } from './reverberator.js';
import { Volume } from './volume.js';

/** Gathers what the voices send, and adds the room's answer to the first two channels of the mix. */
export class ReverbBus {
  readonly volume = new Volume();
  readonly #output: Output;
  readonly #input = new Float64Array(BLOCK_FRAMES);
  readonly #stereo = new Float64Array(2 * BLOCK_FRAMES);
  /** The chosen room comes first, once a voice has needed it. The others were chosen before, and ring out. */
  #reverberators: { room: Room; sound: Reverberator }[] = [];
  #room: Room | null = null;
  #hasInput = false;
  #isSounding = false;

  constructor(output: Output, original?: ReverbBus) {
    this.#output = output;
    if (!original) return;
    this.volume.copyFrom(original.volume);
    this.#room = original.#room;
    this.#isSounding = original.#isSounding;
    this.#reverberators = original.#reverberators
      .filter(({ sound }) => sound.isSounding())
      .map(({ room, sound }) => ({ room, sound: new Reverberator(sound) }));
  }

  isSounding(): boolean {
    return this.#isSounding;
  }

  /** Drops the tails, which were made for another rate. */
  restart(): void {
    this.#reverberators = [];
  }

  choose(room: Room): void {
    this.#room = room;
  }

  /** Adds one voice's frames to the mix, and through `send` to the room. */
  send(voice: Float64Array, send: Volume, mix: Float64Array, frameCount: number): void {
    const { channels } = this.#output;
    // A sound in the middle is as loud in the room as it is in each of its two speakers.
    const share = channels > 1 ? 0.5 : 1;
    for (let frame = 0, at = 0; frame < frameCount; frame++) {
      let sum = 0;
      for (let channel = 0; channel < channels; channel++, at++) {
        mix[at] += voice[at];
        sum += voice[at];
      }
      this.#input[frame] += sum * share * send.gain.value * send.mute.value;
      send.gain.step();
      send.mute.step();
    }
    this.#hasInput = true;
  }

  render(mix: Float64Array, frameCount: number): void {
    if (!this.#hasInput && !this.#isSounding) return this.volume.gain.idle(frameCount);
    if (this.#hasInput && this.#room && this.#reverberators[0]?.room !== this.#room) this.#enter(this.#room);
    const stereo = this.#stereo.fill(0);
    let isSounding = false;
    for (let i = 0; i < this.#reverberators.length; i++) {
      const { sound } = this.#reverberators[i];
      sound.add(i === 0 ? this.#input : null, stereo, frameCount);
      isSounding ||= sound.isSounding();
    }
    this.#input.fill(0);
    this.#hasInput = false;

    const { channels, renderedFrames, due } = this.#output;
    this.volume.copy(stereo, 0, stereo, 0, frameCount, 2);
    for (let frame = 0; frame < frameCount; frame++) {
      mix[frame * channels] += stereo[2 * frame];
      if (channels > 1) mix[frame * channels + 1] += stereo[2 * frame + 1];
    }
    if (isSounding === this.#isSounding) return;
    this.#isSounding = isSounding;
    // The mixer must hear of a tail before it hears that the voice has stopped, or Node could exit in between.
    due.push({ frame: renderedFrames + (isSounding ? -1 : frameCount), report: { type: 'tail', line: 0, isSounding } });
  }

  #enter(room: Room): void {
    const ringing = this.#reverberators.filter(({ sound }) => sound.isSounding());
    const earlier = ringing.find((each) => each.room.name === room.name);
    const sound = earlier?.sound ?? new Reverberator({ room, sampleRate: this.#output.sampleRate });
    this.#reverberators = [{ room, sound }, ...ringing.filter((each) => each !== earlier)];
  }
}
