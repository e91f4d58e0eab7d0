/** A number that isn't known, or where any will do. */
export const NOT_SPECIFIED = -1;

/** The largest number of channels that a file, a conversion or a line may have. */
export const MAX_CHANNELS = 1024;
