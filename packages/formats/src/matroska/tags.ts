// Matroska's tags, each of which names what it is about, and the pictures among its attachments.

import type { AudioFileInput, Steps } from '@sampled/core';
import { keyOfField, pictureTypeOf, TagCollector, type Tags } from '@sampled/toolkit';
import { Children, Id, MAX_ELEMENT_BYTES } from './elements.js';
import type { AudioTrack } from './tracks.js';

/** The level of a whole album or film. A song's is lower. */
const ALBUM_LEVEL = 50;
/** Enough for an attachment's name, its type and the start of its data. */
const ATTACHMENT_START_BYTES = 1024;

/** Adds the attachment whose body starts at the position, if it is a picture. */
export function* collectAttachment(input: AudioFileInput, byteCount: number, collector: TagCollector): Steps<void> {
  const start = new Children(yield* input.peek(Math.min(byteCount, ATTACHMENT_START_BYTES)));
  const mediaType = start.text(Id.fileMediaType);
  const isPicture = mediaType.startsWith('image/') || pictureTypeOf(start.bytes(Id.fileData) ?? new Uint8Array(0));
  if (!isPicture || byteCount > MAX_ELEMENT_BYTES) return;
  const bytes = yield* input.peek(byteCount);
  const file = new Children(bytes);
  const data = bytes.length === byteCount && file.bytes(Id.fileData);
  if (data) collector.addPicture(data, mediaType, /^cover\./i.test(file.text(Id.fileName)));
}

/** The texts about a track. What is said of the song comes before what is said of its album. */
export function textTagsOf(elements: readonly Children[], fileTitle: string, track: AudioTrack): Tags {
  const [song, album] = [new TagCollector(), new TagCollector()];
  for (const element of elements) {
    for (const tag of element.masters(Id.tag)) {
      const targets = tag.master(Id.targets);
      const level = targets.unsigned(Id.targetTypeValue, ALBUM_LEVEL);
      const isAboutOther = targets.unsigned(Id.tagChapterUid) || targets.unsigned(Id.tagAttachmentUid);
      if (isAboutOther || level > ALBUM_LEVEL || ![0, track.uid].includes(targets.unsigned(Id.tagTrackUid))) continue;
      for (const field of tag.masters(Id.simpleTag)) {
        (level < ALBUM_LEVEL ? song : album).append(keyOfField(field.text(Id.tagName)), field.text(Id.tagString));
      }
    }
  }
  song.add('title', fileTitle);
  const albumTitle = album.tags.title ?? '';
  if (song.tags.title && song.tags.title !== albumTitle) album.add('album', albumTitle);
  album.add('title', track.title);
  return { ...album.tags, ...song.tags };
}
