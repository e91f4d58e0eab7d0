// How FLAC marks its metadata (RFC 9639, section 8), in its own files and in Ogg and Matroska.

export const MARKER = 'fLaC';
/** In Ogg, the first packet starts with this (section 10.1). */
export const OGG_SIGNATURE = '\x7fFLAC';

/** A byte with the flag and the type, and then the size. */
export const BLOCK_HEADER_BYTES = 4;
export const LAST_BLOCK_FLAG = 0x80;

export const STREAM_INFO = 0;
export const VORBIS_COMMENT = 4;
export const PICTURE = 6;
