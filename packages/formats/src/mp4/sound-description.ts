// The fields that all descriptions of audio share: MP4's, and QuickTime's versions 0, 1 and 2.

import { ByteCursor } from '@sampled/toolkit';
import { boxesIn, FullBox } from './boxes.js';
import type { Track } from './track.js';

export interface SoundDescription {
  /** The codec's four characters. */
  code: string;
  sampleRate: number;
  channelCount: number;
  bits: number;
  /** For `lpcm`. */
  flags: number;
  /** The size of a block of all channels, and its frames. They are 0 where they aren't stated. */
  blockBytes: number;
  blockFrames: number;
  /** The boxes behind the fields, as they are stored. */
  extension: Uint8Array;
  /** The same by type, with those that QuickTime wraps in a `wave` box. */
  boxes: Map<string, Uint8Array>;
}

export function parseSoundDescription({ description, timescale }: Track): SoundDescription {
  const fields = new ByteCursor(description.body, 'MP4 sound description').skip(8);
  const version = fields.uint16();
  let channelCount = fields.skip(6).uint16();
  let bits = fields.uint16();
  let sampleRate = fields.skip(4).uint32() / 2 ** 16;
  let [flags, blockBytes, blockFrames] = [0, 0, 0];
  // A rate above 65,535 doesn't fit its field.
  if (sampleRate === 0 || sampleRate === timescale % 2 ** 16) sampleRate = timescale;

  // MP4 has a version 1 of its own, without more fields, which it marks in the list.
  if (version === 1 && description.listVersion === 0) {
    blockFrames = fields.uint32();
    blockBytes = fields.skip(4).uint32();
    fields.skip(4);
  } else if (version === 2) {
    sampleRate = fields.skip(4).float64();
    channelCount = fields.uint32();
    bits = fields.skip(4).uint32();
    flags = fields.uint32();
    blockBytes = fields.uint32();
    blockFrames = fields.uint32();
  }

  const extension = fields.bytes();
  const boxes = new Map<string, Uint8Array>();
  for (const box of boxesIn(extension)) {
    for (const { type, body } of box.type === 'wave' ? boxesIn(box.body) : [box]) boxes.set(type, body);
  }
  if (boxes.has('srat')) sampleRate = new FullBox(boxes.get('srat')!, 'srat').uint32();
  return { code: description.type, sampleRate, channelCount, bits, flags, blockBytes, blockFrames, extension, boxes };
}
