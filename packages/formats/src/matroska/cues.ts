// Jumps by a file's own index, for files that cost too much to count.

import type { AudioFileInput, Steps } from '@sampled/core';
import type { Block, BlockScanner } from './block-scanner.js';
import { Id, NANOS_PER_SECOND } from './elements.js';
import type { SeekPoint } from './frame-index.js';
import { readChildren, readHeaderAt, type Segment } from './segment.js';

/** Two timestamps, each rounded once or twice, may be this far from their true distance. */
const ROUNDING_TICKS = 2;
/** Packets must be so long that a time which has drifted seldom passes for a rounded one. */
const SHORTEST_PACKET_TICKS = 4 * ROUNDING_TICKS;
/** Audio may start this much later in a cluster than the video that a cue is for. */
const LEAD_SECONDS = 0.5;

/** Where all packets are equally long, a rounded timestamp tells a packet's number, and so its exact frame. */
export class Cues {
  readonly #input: AudioFileInput;
  readonly #segment: Segment;
  readonly #scanFrom: (position: number) => BlockScanner;
  readonly #framesPerTick: number;
  /** Read at the first jump. It has no cues if they are of no use. */
  #table?: { cues: { ticks: number; position: number }[]; firstTicks: number; packetFrames: number };

  constructor(input: AudioFileInput, segment: Segment, scanFrom: (position: number) => BlockScanner) {
    this.#input = input;
    this.#segment = segment;
    this.#scanFrom = scanFrom;
    this.#framesPerTick = (segment.tickNanos * segment.audio.coding.format.getSampleRate()) / NANOS_PER_SECOND;
  }

  /** A point at or before a frame. 'start' if no cue is early enough, and null if the cues can't give an exact one. */
  *find(frame: number): Steps<SeekPoint | 'start' | null> {
    if (!this.#table) yield* this.#load();
    const { cues, firstTicks, packetFrames } = this.#table!;
    if (cues.length === 0) return null;
    const { audio, tickNanos } = this.#segment;
    const latestTicks = firstTicks + frame / this.#framesPerTick - (LEAD_SECONDS * NANOS_PER_SECOND) / tickNanos;
    const cue = cues.filter(({ ticks }) => ticks <= latestTicks).at(-1);
    if (!cue) return 'start';

    const blocks = yield* this.#scanFrom(cue.position).read();
    if (!blocks || blocks[0].followsJunk || this.#commonFrames(blocks) !== packetFrames) return null;
    const [{ ticks, position, clusterEnd }] = blocks;
    const roughFrame = (ticks - firstTicks) * this.#framesPerTick;
    const exactFrame = Math.round(roughFrame / packetFrames) * packetFrames;
    const point = { position, clusterEnd, frame: exactFrame - (audio.track.delayFrames ?? 0) };
    const isOnGrid = Math.abs(roughFrame - exactFrame) <= ROUNDING_TICKS * this.#framesPerTick;
    return isOnGrid && point.frame <= frame ? point : null;
  }

  *#load(): Steps<void> {
    const { audioStart, cuesPosition, start } = this.#segment;
    const blocks = (yield* this.#scanFrom(audioStart).read()) ?? [];
    const packetFrames = this.#commonFrames(blocks);
    const isUseful = cuesPosition !== undefined && packetFrames >= SHORTEST_PACKET_TICKS * this.#framesPerTick;
    const header = isUseful ? yield* readHeaderAt(this.#input, cuesPosition) : null;
    const points = header?.id === Id.cues ? (yield* readChildren(this.#input, header)).masters(Id.cuePoint) : [];
    const cues = [];
    for (const point of points) {
      const offset = point.master(Id.cueTrackPositions).unsigned(Id.cueClusterPosition);
      if (offset > 0) cues.push({ ticks: point.unsigned(Id.cueTime), position: start + offset });
    }
    this.#table = { cues, firstTicks: blocks[0]?.ticks, packetFrames };
  }

  /** The frames in the first packet of these blocks, or 0 unless all have as many. The last of a file may have fewer. */
  #commonFrames(blocks: Block[]): number {
    const { audio } = this.#segment;
    if (blocks.some((block) => block.audio !== audio)) return 0;
    const [first = 0, ...rest] = blocks.flatMap(({ packets }) => packets.map((p) => audio.coding.countFrames([p])));
    return rest.slice(0, -1).every((frameCount) => frameCount === first) ? first : 0;
  }
}
