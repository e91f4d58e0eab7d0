// What a Matroska file says about itself: the elements before its first cluster, and those that they point to.

import { type AudioFileInput, breathe, type Steps } from '@sampled/core';
import { malformed, overLimit, quoteCode, refuseIfCut, TagCollector, type Tags, unsupported } from '@sampled/toolkit';
import type { SetupReaders } from './codec-ids.js';
import { Children, type ElementHeader, Id, MAX_ELEMENT_BYTES, MAX_HEADER_BYTES, parseHeader } from './elements.js';
import { collectAttachment, textTagsOf } from './tags.js';
import { type AudioTrack, chooseTrack } from './tracks.js';

const DEFAULT_TICK_NANOS = 1e6;
/** Files have one or two of each kind. */
const MAX_POINTERS = 32;
const MAX_TAG_ELEMENTS = 4;

export interface Segment {
  readonly isWebm: boolean;
  /** The file's positions count from here. */
  readonly start: number;
  /** Where the clusters begin. */
  readonly audioStart: number;
  /** The unit of its timestamps. */
  readonly tickNanos: number;
  /** The length of its longest track as the header states it, or 0. */
  readonly durationNanos: number;
  readonly cuesPosition: number | undefined;
  readonly audio: AudioTrack;
  readonly tags: Tags;
}

/** The header at a position, with the file's offsets. The input is left at its body. Null where there is none. */
export function* readHeaderAt(input: AudioFileInput, position: number): Steps<ElementHeader | null> {
  yield* breathe();
  yield* input.seek(position);
  const header = parseHeader(yield* input.peek(MAX_HEADER_BYTES), 0);
  if (typeof header === 'string') return null;
  input.consume(header.start);
  return { id: header.id, start: position + header.start, end: position + header.end };
}

/** The children of the element whose header was just read. */
export function* readChildren(input: AudioFileInput, { start, end }: ElementHeader): Steps<Children> {
  return new Children(end - start > MAX_ELEMENT_BYTES ? undefined : yield* input.readBytes(end - start));
}

/**
 * Reads the headers of the EBML file at the position. Null if it is no Matroska file.
 * @throws UnsupportedAudioFileException if it has no audio that we can read.
 */
export function* readSegment(input: AudioFileInput, readers: SetupReaders, wantsTags: boolean): Steps<Segment | null> {
  const origin = input.getPosition();
  const first = yield* readHeaderAt(input, origin);
  if (first?.id !== Id.ebml || first.end - first.start > MAX_ELEMENT_BYTES) return null;
  yield* refuseIfCut(input, first.end, 'Matroska', 'inside its header');
  const docType = (yield* readChildren(input, first)).text(Id.docType) || 'matroska';
  if (docType !== 'matroska' && docType !== 'webm') {
    throw unsupported(`EBML file is of the type ${quoteCode(docType.slice(0, 40))}, not Matroska or WebM`);
  }

  const found = new HeaderElements(input, wantsTags);
  const audioStart = yield* found.readUpToAudio(first.end);
  if (input.isSeekable()) yield* found.followPointers(audioStart);
  if (!found.tracks) {
    const nextHeaderEnd = Math.min(audioStart + MAX_HEADER_BYTES, found.segmentEnd);
    yield* refuseIfCut(input, nextHeaderEnd, 'Matroska', 'without a whole list of tracks');
    throw malformed(`Matroska file has no list of tracks in its first ${Math.min(audioStart, found.segmentEnd)} bytes`);
  }

  const audio = chooseTrack(found.tracks, readers, origin);
  const info = found.info ?? new Children();
  const tickNanos = info.unsigned(Id.timestampScale) || DEFAULT_TICK_NANOS;
  const durationNanos = info.float(Id.duration) * tickNanos;
  return {
    isWebm: docType === 'webm',
    start: found.segmentStart,
    audioStart,
    tickNanos,
    durationNanos: durationNanos > 0 && durationNanos < 2 ** 62 ? durationNanos : 0,
    cuesPosition: found.cuesPosition,
    audio,
    tags: wantsTags ? { ...textTagsOf(found.tags, info.text(Id.title), audio), ...found.pictures.tags } : {},
  };
}

/** Gathers the top-level elements. */
class HeaderElements {
  segmentStart = 0;
  segmentEnd = Infinity;
  cuesPosition: number | undefined;
  info: Children | undefined;
  tracks: Children | undefined;
  readonly tags: Children[] = [];
  readonly pictures = new TagCollector();
  readonly #input: AudioFileInput;
  readonly #wantsTags: boolean;
  /** The ids of the elements that are pointed to, by position. */
  readonly #pointers = new Map<number, number>();

  constructor(input: AudioFileInput, wantsTags: boolean) {
    this.#input = input;
    this.#wantsTags = wantsTags;
  }

  /** Returns the position of the first cluster, or of whatever ends the headers. */
  *readUpToAudio(position: number): Steps<number> {
    for (;;) {
      const header = yield* readHeaderAt(this.#input, position);
      if (header?.id === Id.segment) {
        position = this.segmentStart = header.start;
        this.segmentEnd = header.end;
        continue;
      }
      // Inside the segment, ids have four bytes. Others are padding, a checksum, or damage that the search for clusters handles.
      const isHeader = header && (header.id > 0xffffff || header.id === Id.void || header.end - position < 16);
      if (!isHeader || header.id === Id.cluster || header.id === Id.ebml || header.end === Infinity) return position;
      if (header.id === Id.cues) this.cuesPosition = position;
      yield* this.#read(header);
      position = header.end;
    }
  }

  *followPointers(audioStart: number): Steps<void> {
    for (const [position, id] of this.#pointers) {
      if (position < audioStart || !this.#isWanted(id)) continue;
      const header = yield* readHeaderAt(this.#input, position);
      if (header?.id === id) yield* this.#read(header);
    }
  }

  #isWanted(id: number): boolean {
    if (id === Id.info || id === Id.tracks) return !(id === Id.info ? this.info : this.tracks);
    if (id === Id.seekHead) return this.#pointers.size < MAX_POINTERS;
    return this.#wantsTags && (id === Id.attachments || (id === Id.tags && this.tags.length < MAX_TAG_ELEMENTS));
  }

  *#read(header: ElementHeader): Steps<void> {
    if (!this.#isWanted(header.id)) return;
    if (header.id === Id.attachments) return yield* this.#readAttachments(header);
    const byteCount = header.end - header.start;
    if (header.id === Id.tracks && byteCount > MAX_ELEMENT_BYTES) {
      throw overLimit(
        `Matroska file's list of tracks has ${byteCount} bytes; up to ${MAX_ELEMENT_BYTES} are supported`,
      );
    }
    const children = yield* readChildren(this.#input, header);
    if (header.id === Id.info) this.info = children;
    else if (header.id === Id.tags) this.tags.push(children);
    else if (header.id === Id.seekHead) this.#addPointers(children);
    else if (this.#input.getPosition() === header.end) this.tracks = children;
  }

  #addPointers(seekHead: Children): void {
    for (const seek of seekHead.masters(Id.seek)) {
      const [id, position] = [seek.unsigned(Id.seekId), this.segmentStart + seek.unsigned(Id.seekPosition)];
      if (id === Id.cues) this.cuesPosition ??= position;
      else if (id !== Id.cluster && this.#pointers.size < MAX_POINTERS) this.#pointers.set(position, id);
    }
  }

  *#readAttachments({ start, end }: ElementHeader): Steps<void> {
    for (let position = start; position < end;) {
      const file = yield* readHeaderAt(this.#input, position);
      if (!file || file.end > end || file.end === Infinity) return;
      if (file.id === Id.attachedFile) yield* collectAttachment(this.#input, file.end - file.start, this.pictures);
      position = file.end;
    }
  }
}
