// The keys of the streams' internal methods. No Java or TypeScript name has a dot, so a user's subclass can't hit one by
// accident. A class spells a key out where it defines the method: bundlers keep every class that has a computed key.

export const bytesPerUnit = 'sampled.bytesPerUnit';
export const bytesPerSecond = 'sampled.bytesPerSecond';
export const hasStatedLength = 'sampled.hasStatedLength';
export const isLengthSure = 'sampled.isLengthSure';
export const framePosition = 'sampled.framePosition';
export const freeBuffers = 'sampled.freeBuffers';
export const endOfUse = 'sampled.endOfUse';
export const upstream = 'sampled.upstream';
export const isArriving = 'sampled.isArriving';
export const isLive = 'sampled.isLive';
export const isOpenedFile = 'sampled.isOpenedFile';
export const exclusively = 'sampled.exclusively';
export const guard = 'sampled.guard';
export const undoable = 'sampled.undoable';
export const rewindable = 'sampled.rewindable';
export const unreadFrames = 'sampled.unreadFrames';
export const mayOutgrowLength = 'sampled.mayOutgrowLength';
export const takeByte = 'sampled.takeByte';
export const putByte = 'sampled.putByte';

/** What `takeByte` gives where the next byte takes a real read. */
export const NO_BYTE_AT_HAND = -2;
