// EBML (RFC 8794), the tree of sized elements that Matroska is written in, and the ids of RFC 9559 that we read.

import { ByteCursor, MAX_TEXT_BYTES } from '@sampled/toolkit';

// prettier-ignore
export const Id = {
  ebml: 0x1a45dfa3, docType: 0x4282, void: 0xec, segment: 0x18538067,
  seekHead: 0x114d9b74, seek: 0x4dbb, seekId: 0x53ab, seekPosition: 0x53ac,
  info: 0x1549a966, timestampScale: 0x2ad7b1, duration: 0x4489, title: 0x7ba9,
  tracks: 0x1654ae6b, trackEntry: 0xae, trackNumber: 0xd7, trackUid: 0x73c5, trackType: 0x83, name: 0x536e,
  flagEnabled: 0xb9, flagDefault: 0x88, codecId: 0x86, codecPrivate: 0x63a2, codecDelay: 0x56aa,
  audio: 0xe1, samplingFrequency: 0xb5, channels: 0x9f, bitDepth: 0x6264,
  contentEncodings: 0x6d80, contentEncoding: 0x6240, contentEncodingScope: 0x5032, contentEncodingType: 0x5033,
  contentCompression: 0x5034, contentCompAlgo: 0x4254, contentCompSettings: 0x4255,
  cluster: 0x1f43b675, timestamp: 0xe7, simpleBlock: 0xa3, blockGroup: 0xa0, block: 0xa1, discardPadding: 0x75a2,
  cues: 0x1c53bb6b, cuePoint: 0xbb, cueTime: 0xb3, cueTrackPositions: 0xb7, cueClusterPosition: 0xf1,
  attachments: 0x1941a469, attachedFile: 0x61a7, fileName: 0x466e, fileMediaType: 0x4660, fileData: 0x465c,
  chapters: 0x1043a770,
  tags: 0x1254c367, tag: 0x7373, targets: 0x63c0, targetTypeValue: 0x68ca, tagTrackUid: 0x63c5, tagChapterUid: 0x63c4,
  tagAttachmentUid: 0x63c6, simpleTag: 0x67c8, tagName: 0x45a3, tagString: 0x4487,
} as const;

/** The `trackType` of audio. */
export const AUDIO_TRACK = 2;
export const NANOS_PER_SECOND = 1e9;

/** An id of four bytes and a size of eight. */
export const MAX_HEADER_BYTES = 12;
/** No element is read whole if it is larger. */
export const MAX_ELEMENT_BYTES = 2 ** 24;
const MAX_ID_BYTES = 4;
const MAX_SIZE_BYTES = 8;

/** Where an element lies in the bytes that it was parsed from. */
export interface ElementHeader {
  readonly id: number;
  readonly start: number;
  /** Infinity if its size is unknown, as a live recorder leaves it. */
  readonly end: number;
}

/** The length of the variable-size integer that starts with a byte. It is 9 for a zero, which starts none. */
export function vintLength(firstByte: number): number {
  return Math.clz32(firstByte) - 23;
}

/** The value of the variable-size integer at an offset. All of it must be there. */
export function vintAt(bytes: Uint8Array, offset: number): number {
  const length = vintLength(bytes[offset]);
  let value = bytes[offset] & (0xff >> length);
  for (let i = 1; i < length; i++) value = value * 256 + bytes[offset + i];
  return value;
}

/** The header at an offset, or whether the bytes end inside it, or hold none. */
export function parseHeader(bytes: Uint8Array, offset: number): ElementHeader | 'cut' | 'invalid' {
  if (offset >= bytes.length) return 'cut';
  const sizeOffset = offset + vintLength(bytes[offset]);
  if (sizeOffset - offset > MAX_ID_BYTES) return 'invalid';
  if (sizeOffset >= bytes.length) return 'cut';
  const sizeLength = vintLength(bytes[sizeOffset]);
  if (sizeLength > MAX_SIZE_BYTES) return 'invalid';
  const start = sizeOffset + sizeLength;
  if (start > bytes.length) return 'cut';

  let id = 0;
  for (let i = offset; i < sizeOffset; i++) id = id * 256 + bytes[i];
  const size = vintAt(bytes, sizeOffset);
  return { id, start, end: size === 2 ** (7 * sizeLength) - 1 ? Infinity : start + size };
}

/** The children of a master element. Damage ends them, and the last may be cut short. It never throws. */
export class Children {
  readonly #bytes: Uint8Array;

  constructor(body: Uint8Array = new Uint8Array(0)) {
    this.#bytes = body;
  }

  /** The bodies of those with an id, as views. */
  *bodies(id: number): Generator<Uint8Array, undefined> {
    for (let offset = 0; ;) {
      const header = parseHeader(this.#bytes, offset);
      if (typeof header === 'string') return;
      if (header.id === id) yield this.#bytes.subarray(header.start, header.end);
      offset = header.end;
    }
  }

  *masters(id: number): Generator<Children, undefined> {
    for (const body of this.bodies(id)) yield new Children(body);
  }

  master(id: number): Children {
    return new Children(this.bytes(id));
  }

  bytes(id: number): Uint8Array | undefined {
    return this.bodies(id).next().value;
  }

  unsigned(id: number, fallback = 0): number {
    const body = this.bytes(id);
    return body?.length ? unsignedOf(body) : fallback;
  }

  float(id: number, fallback = 0): number {
    const body = this.bytes(id);
    if (body?.length !== 4 && body?.length !== 8) return fallback;
    const cursor = new ByteCursor(body, 'EBML float');
    return body.length === 4 ? cursor.float32() : cursor.float64();
  }

  /** Text, which may be padded with NUL. */
  text(id: number): string {
    return new TextDecoder().decode(this.bytes(id)?.subarray(0, MAX_TEXT_BYTES)).split('\0', 1)[0];
  }
}

/** Rounded where it is above 2^53. */
export function unsignedOf(body: Uint8Array): number {
  return body.subarray(0, MAX_SIZE_BYTES).reduce((value, byte) => value * 256 + byte, 0);
}
