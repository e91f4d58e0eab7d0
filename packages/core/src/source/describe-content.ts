const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^.{4}ftyp(hei[cmsx]|hev[cmsx]|mif[12]|msf1|avi[fos]|crx )/s, 'a picture'],
  [/^.{4}ftyp/s, "an MP4 or M4A file (AAC or ALAC), whose reader is in 'sampled/formats/mp4'"],
  [/^ADIF/, 'AAC audio with an ADIF header'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, "what starts as AAC audio does, whose reader is in 'sampled/formats/adts'"],
  [/^\x30\x26\xb2\x75/, 'a WMA or ASF file'],
  [/^.\x45\xdf\xa3/s, "a WebM or Matroska file, whose reader is in 'sampled/formats/matroska'"],
  [/^#!AMR/, 'AMR audio'],
  [/^MThd/, 'a MIDI file'],
  [/^wvpk/, 'WavPack audio'],
  [/^MAC .[^ -~]/s, "Monkey's Audio"],
  [/^\v\x77/, 'what starts as AC-3 audio does'],
  [/^(RIF[FX]|RF64|BW64).{4}WAVE|^riff\.\x91/s, "a WAV file, whose reader is in 'sampled/wav'"],
  [/^FORM.{4}AIF[FC]|^\.snd|^caff[^ -~]/s, "an AIFF, AU or CAF file, whose reader is in 'sampled/containers'"],
  [/^fLaC|^OggS/, "a FLAC or Ogg file, whose reader is in 'sampled/codecs'"],
  [/^ID3/, 'an ID3 tag with no known audio after it'],
  [/^\x89PNG|^\xff\xd8\xff|^GIF8/s, 'a picture'],
  [/^PK[^ -~]|^.\x8b[\b]/s, 'a compressed archive'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer in place of the file'],
  [/^\s*<(!doctype html|html)/i, 'an HTML page'],
];

/** Says what a file seems to be, from its first bytes, for the message that refuses it. */
export function describeContent(start: Uint8Array): string {
  if (start.length === 0) return 'an empty file';
  const text = String.fromCharCode(...start);
  const known = SIGNATURES.find(([signature]) => signature.test(text));
  if (known) return known[1];
  const form = /^(RIFF|FORM).{4}([ -~]{4})/s.exec(text);
  if (form) return `a file of the ${form[1]} type "${form[2]}"`;
  if (/^[ -~\t\r\n]+$/.test(text)) return `text that begins ${JSON.stringify(text.slice(0, 24))}`;
  const hex = Array.from(start.subarray(0, 12), (byte) => byte.toString(16).padStart(2, '0'));
  return `unknown data that begins ${hex.join(' ')}`;
}
