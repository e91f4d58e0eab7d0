import { bytesOf, uint } from '../../packages/wav/test/wav-builder.js';

export const TAG_FIELDS = ['TITLE=Air', 'artist=Één', 'ARTIST=Two', 'WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x0003'];

/** An ID3v2 tag with text in two encodings, a comment and a picture. Version 2 is unsynchronised, version 3 has an extended header, and version 4 a footer. */
export function id3Tag(version: 2 | 3 | 4) {
  const frame = (id: string, body: Buffer) =>
    version === 2
      ? bytesOf(id.slice(0, 3), uint(body.length, 3, true), body)
      : bytesOf(id, uint(body.length, 4, true), [0, 0], body);
  const picture = bytesOf([0xff, 0xd8, 0xff, 0, 0xff]);
  const body = bytesOf(
    version === 3 ? [0, 0, 0, 6, 0, 0, 0, 0, 0, 0] : [],
    frame(version === 2 ? 'TT2' : 'TIT2', bytesOf([0], 'Air')),
    frame('TALB', bytesOf([1, 0xff, 0xfe], 'H\0i\0')),
    frame('COMM', bytesOf('\0eng\0Hi')),
    version === 2
      ? frame('PIC', bytesOf('\0JPG\x03\0', picture))
      : frame('APIC', bytesOf('\0image/jpeg\0\x03\0', picture)),
  );
  const fields = bytesOf([version, 0, { 2: 0x80, 3: 0x40, 4: 0x10 }[version]], uint(body.length, 4, true));
  return bytesOf('ID3', fields, body, version === 4 ? bytesOf('3DI', fields) : []);
}

export const id3v1Tag = () => bytesOf('TAGAir'.padEnd(128, '\0'));

/** An APEv2 tag with one item, and a footer but no header. */
export function apeTag() {
  const item = bytesOf(uint(3, 4), uint(0, 4), 'Title\0Air');
  return bytesOf(item, 'APETAGEX', uint(2000, 4), uint(item.length + 32, 4), uint(1, 4), Buffer.alloc(12));
}
