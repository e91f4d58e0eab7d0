// The tag format of Vorbis, Opus and FLAC (Vorbis I, section 5): a vendor string, a count, and that many fields of the
// form NAME=value. Each string is UTF-8, behind its 32-bit length.

import { ByteBuilder } from '../bytes/byte-builder.js';
import { ByteCursor } from '../bytes/byte-cursor.js';
import { codeAt } from '../bytes/signature.js';
import { buildFlacPicture, collectFlacPicture } from './flac-picture.js';
import {
  fieldOfKey,
  keyOfField,
  MAX_PICTURE_FIELD_BYTES,
  MAX_TEXT_BYTES,
  TagCollector,
  type Tags,
  textsOf,
} from './tags.js';

const VENDOR = 'sampled';
const PICTURE_FIELD = 'METADATA_BLOCK_PICTURE';
/** An older way to store a picture: its bare file, in Base64. */
const COVER_ART_FIELD = 'COVERART';
/** RFC 9639, section 8.6.2. */
const CHANNEL_MASK_FIELD = 'WAVEFORMATEXTENSIBLE_CHANNEL_MASK';
const LENGTH_BYTES = 4;
/** This much of a field shows whether its name is one that we read. */
const NAME_BYTES = 40;

type Part =
  'vendorLength' | 'vendor' | 'fieldCount' | 'fieldLength' | 'fieldStart' | 'fieldRest' | 'otherField' | 'end';

/** Reads a comment block that arrives in pieces, from its vendor length on. It keeps one field at a time, and never throws. */
export class VorbisCommentReader {
  /** The speakers, if a field has named them. */
  channelMask: number | undefined;
  readonly #collector: TagCollector;
  readonly #wantsPicture: boolean;
  #part: Part = 'vendorLength';
  #missingBytes = LENGTH_BYTES;
  #kept = new ByteBuilder();
  #fieldsLeft = 0;
  #fieldBytes = 0;
  #fieldName = '';

  /** @param options - FLAC passes the `collector` that also gets its picture blocks. */
  constructor({ wantsPicture = true, collector = new TagCollector() } = {}) {
    this.#wantsPicture = wantsPicture;
    this.#collector = collector;
  }

  /** The tags of the whole fields so far. */
  get tags(): Tags {
    return this.#collector.tags;
  }

  /** How many of the coming bytes are of no interest. */
  get skippableBytes(): number {
    if (this.#part === 'end') return Infinity;
    return this.#part === 'vendor' || this.#part === 'otherField' ? this.#missingBytes : 0;
  }

  /** Goes on as if that many bytes had been pushed, at most `skippableBytes`. */
  skip(byteCount: number): void {
    this.#missingBytes -= byteCount;
  }

  /** Takes the next bytes of the block. */
  push(bytes: Uint8Array): this {
    let offset = 0;
    while (this.#part !== 'end') {
      const count = Math.min(this.#missingBytes, bytes.length - offset);
      if (this.skippableBytes === 0) this.#kept.bytes(bytes.subarray(offset, offset + count));
      offset += count;
      this.#missingBytes -= count;
      if (this.#missingBytes > 0) break;
      this.#finishPart(this.#kept.build());
    }
    return this;
  }

  #finishPart(bytes: Uint8Array): void {
    const number = (): number => new ByteCursor(bytes, 'Vorbis comment', 'little-endian').uint32();
    switch (this.#part) {
      case 'vendorLength':
        return this.#expect('vendor', number());
      case 'vendor':
        return this.#expect('fieldCount', LENGTH_BYTES);
      case 'fieldCount':
        this.#fieldsLeft = number();
        return this.#expectField();
      case 'fieldLength':
        this.#fieldBytes = number();
        if (this.#fieldBytes === 0) return this.#expectField();
        return this.#expect('fieldStart', Math.min(this.#fieldBytes, NAME_BYTES));
      case 'fieldStart':
        return this.#startValue(bytes);
      case 'fieldRest':
        this.#addValue(new TextDecoder().decode(bytes));
        return this.#expectField();
      default:
        return this.#expectField();
    }
  }

  #expect(part: Part, byteCount: number): void {
    this.#part = part;
    this.#missingBytes = byteCount;
    this.#kept.clear();
  }

  #expectField(): void {
    this.#expect(this.#fieldsLeft > 0 ? 'fieldLength' : 'end', LENGTH_BYTES);
    this.#fieldsLeft--;
  }

  #startValue(fieldStart: Uint8Array): void {
    const separator = fieldStart.indexOf('='.charCodeAt(0));
    this.#fieldName = codeAt(fieldStart, 0, Math.max(separator, 0)).toUpperCase();
    const valueBytes = this.#fieldBytes - separator - 1;
    const isWanted = valueBytes <= this.#longestValue();
    this.#expect(isWanted ? 'fieldRest' : 'otherField', this.#fieldBytes - fieldStart.length);
    if (isWanted) this.#kept.bytes(fieldStart.subarray(separator + 1));
  }

  #longestValue(): number {
    const name = this.#fieldName;
    if (name === PICTURE_FIELD || name === COVER_ART_FIELD)
      return this.#wantsPicture ? (MAX_PICTURE_FIELD_BYTES / 3) * 4 : -1;
    return name === CHANNEL_MASK_FIELD || keyOfField(name) ? MAX_TEXT_BYTES : -1;
  }

  #addValue(value: string): void {
    switch (this.#fieldName) {
      case PICTURE_FIELD:
        return collectFlacPicture(fromBase64(value), this.#collector);
      case COVER_ART_FIELD:
        return this.#collector.addPicture(fromBase64(value), '', false);
      case CHANNEL_MASK_FIELD:
        if (/^0x0*[\da-f]{1,8}$/i.test(value)) this.channelMask ??= Number(value);
        return;
      default:
        return this.#collector.append(keyOfField(this.#fieldName), value);
    }
  }
}

/**
 * A comment block from its vendor length on, without Vorbis's framing bit. It holds the picture too, so FLAC, which has
 * a block for that, passes its tags without one.
 */
export function buildVorbisComment(tags: Tags, channelMask?: number): Uint8Array {
  const fields = textsOf(tags).map(([key, text]) => `${fieldOfKey(key).toUpperCase()}=${text}`);
  if (channelMask !== undefined) {
    fields.push(`${CHANNEL_MASK_FIELD}=0x${channelMask.toString(16).toUpperCase().padStart(4, '0')}`);
  }
  if (tags.picture) fields.push(`${PICTURE_FIELD}=${toBase64(buildFlacPicture(tags.picture))}`);

  const block = new ByteBuilder('little-endian').uint32(VENDOR.length).code(VENDOR).uint32(fields.length);
  for (const field of fields) {
    const bytes = new TextEncoder().encode(field);
    block.uint32(bytes.length).bytes(bytes);
  }
  return block.build();
}

/** No bytes if the text is not Base64. */
function fromBase64(text: string): Uint8Array {
  try {
    const binary = atob(text);
    return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  } catch {
    return new Uint8Array(0);
  }
}

function toBase64(bytes: Uint8Array): string {
  // A multiple of 3, so that only the last piece is padded.
  const pieceBytes = 3 * 1024;
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += pieceBytes) text += btoa(codeAt(bytes, offset, pieceBytes));
  return text;
}
