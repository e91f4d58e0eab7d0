// The tag format of Vorbis, Opus and FLAC: Vorbis I, section 5.

const PROPERTY_OF_FIELD: Readonly<Record<string, string | undefined>> = {
  TITLE: 'title',
  ARTIST: 'author',
  ALBUM: 'album',
  DATE: 'date',
  GENRE: 'genre',
  TRACKNUMBER: 'track',
  COPYRIGHT: 'copyright',
  COMMENT: 'comment',
  DESCRIPTION: 'comment',
};

/** A longer field is a picture or the like, and is stepped over. */
const MAX_FIELD_BYTES = 16_384;

type Part = 'vendorLength' | 'vendor' | 'fieldCount' | 'fieldLength' | 'field' | 'longField' | 'end';

/** Reads a comment block that arrives in pieces, in constant memory. */
export class VorbisCommentReader {
  /** The known fields so far, by property name. The values of a repeated field are joined with "; ". */
  readonly tags: Record<string, string> = {};
  #part: Part = 'vendorLength';
  #missingBytes = 4;
  #kept: number[] = [];
  #fieldsLeft = 0;

  /** How many of the coming bytes are of no interest. */
  get skippableBytes(): number {
    if (this.#part === 'end') return Infinity;
    return this.#part === 'vendor' || this.#part === 'longField' ? this.#missingBytes : 0;
  }

  /** Stands in for that many bytes, at most `skippableBytes`. */
  skip(byteCount: number): void {
    this.#missingBytes -= byteCount;
  }

  /** Takes the next bytes of the block. */
  push(bytes: Uint8Array): void {
    let offset = 0;
    while (this.#part !== 'end') {
      const count = Math.min(this.#missingBytes, bytes.length - offset);
      if (this.skippableBytes === 0) for (let i = 0; i < count; i++) this.#kept.push(bytes[offset + i]);
      offset += count;
      this.#missingBytes -= count;
      if (this.#missingBytes > 0) return;
      this.#finishPart(this.#kept);
    }
  }

  #finishPart(bytes: number[]): void {
    const value = (bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24)) >>> 0;
    if (this.#part === 'vendorLength') return this.#expect('vendor', value);
    if (this.#part === 'vendor') return this.#expect('fieldCount', 4);
    if (this.#part === 'fieldLength') return this.#expect(value > MAX_FIELD_BYTES ? 'longField' : 'field', value);
    if (this.#part === 'fieldCount') this.#fieldsLeft = value;
    if (this.#part === 'field' && bytes.length > 0) this.#addField(new TextDecoder().decode(Uint8Array.from(bytes)));
    this.#expect(this.#fieldsLeft-- > 0 ? 'fieldLength' : 'end', 4);
  }

  #expect(part: Part, byteCount: number): void {
    this.#part = part;
    this.#missingBytes = byteCount;
    this.#kept = [];
  }

  #addField(field: string): void {
    const separator = field.indexOf('=');
    const property = PROPERTY_OF_FIELD[field.slice(0, Math.max(separator, 0)).toUpperCase()];
    const value = field.slice(separator + 1);
    if (!property || !value) return;
    const earlier = this.tags[property];
    if (earlier === undefined) this.tags[property] = value;
    else if (earlier !== value && earlier.length < MAX_FIELD_BYTES) this.tags[property] = `${earlier}; ${value}`;
  }
}

/**
 * The tags of a comment block that starts with its vendor length: title, author, album, date, genre, track, copyright
 * and comment. A block that is cut short gives its whole fields. Never throws.
 */
export function parseVorbisComment(bytes: Uint8Array): Record<string, string> {
  const reader = new VorbisCommentReader();
  reader.push(bytes);
  return reader.tags;
}
