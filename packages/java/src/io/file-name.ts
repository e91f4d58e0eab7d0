import type { PathObject } from '@sampled/core';

/** What names a file: a path, a `file:` URL, a File or a Path. */
export type FileName = string | URL | PathObject;
