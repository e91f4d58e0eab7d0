/** The options for how `Files` opens a file. The value of each option is its name, as a string. */
export const StandardOpenOption = {
  /** For reading. */
  READ: 'READ',
  /** For writing. */
  WRITE: 'WRITE',
  /** For writing at the end. */
  APPEND: 'APPEND',
  /** An existing file is emptied. */
  TRUNCATE_EXISTING: 'TRUNCATE_EXISTING',
  /** A missing file is created. */
  CREATE: 'CREATE',
  /** The file is created, and must not exist. */
  CREATE_NEW: 'CREATE_NEW',
  /** Each write waits for the disk. */
  SYNC: 'SYNC',
  /** Each write waits until its content is on the disk. */
  DSYNC: 'DSYNC',
} as const;

/** One of the options for opening a file. */
export type StandardOpenOption = keyof typeof StandardOpenOption;

/** One of the options for opening a file. */
export type OpenOption = StandardOpenOption;

/** The options for how `Files` copies or moves a file. The value of each option is its name, as a string. */
export const StandardCopyOption = {
  /** A file or an empty folder at the target is replaced. */
  REPLACE_EXISTING: 'REPLACE_EXISTING',
  /** The copy keeps the time of the last change. */
  COPY_ATTRIBUTES: 'COPY_ATTRIBUTES',
  /** The move is one step, which replaces a file at the target, and fails between two disks. */
  ATOMIC_MOVE: 'ATOMIC_MOVE',
} as const;

/** One of the options for copying or moving a file. */
export type StandardCopyOption = keyof typeof StandardCopyOption;

/** One of the options for copying or moving a file. */
export type CopyOption = StandardCopyOption;

/** The option for how `Files` treats a symbolic link. Its value is its name, as a string. */
export const LinkOption = {
  /** The link itself is meant, not what it leads to. */
  NOFOLLOW_LINKS: 'NOFOLLOW_LINKS',
} as const;

/** The option about symbolic links. */
export type LinkOption = keyof typeof LinkOption;
