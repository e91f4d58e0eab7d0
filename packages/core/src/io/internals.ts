// The keys of the streams' internal methods. They are symbols, so that a user's subclass can't hit one by accident.

export const bytesPerUnit = Symbol('bytesPerUnit');
export const upstream = Symbol('upstream');
export const isLive = Symbol('isLive');
export const exclusively = Symbol('exclusively');
export const undoable = Symbol('undoable');
export const afterSkips = Symbol('afterSkips');
export const unreadFrames = Symbol('unreadFrames');
