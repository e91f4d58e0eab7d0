// Finding pages in an input that can go back. The pages that come out keep their numbers, but not their bytes.

import { breathe, type AudioFileInput, type Steps } from '@sampled/core';
import { PageReader, type Page } from './page.js';

/** About one page, as most encoders write them. */
const WINDOW_BYTES = 4096;
const MAX_WINDOW_BYTES = 2 ** 20;

/** The first page that starts from `start` and before `end`, and passes the test. */
export function* findFirstPage(
  input: AudioFileInput,
  start: number,
  end: number,
  passes: (page: Page) => boolean,
): Steps<Page | null> {
  const pages = new PageReader(input, start);
  for (;;) {
    const page = yield* pages.next(end);
    if (!page || passes(page)) return page;
    yield* breathe();
  }
}

/** The last such page, looked for in growing windows from the end. */
export function* findLastPage(
  input: AudioFileInput,
  start: number,
  end: number,
  passes: (page: Page) => boolean,
): Steps<Page | null> {
  let last: Page | null = null;
  for (let window = WINDOW_BYTES; !last && end > start; window = Math.min(2 * window, MAX_WINDOW_BYTES)) {
    const pages = new PageReader(input, Math.max(start, end - window));
    for (let page = yield* pages.next(end); page; page = yield* pages.next(end)) {
      if (passes(page)) last = page;
    }
    end -= window;
    yield* breathe();
  }
  return last;
}

/** Among the pages that `counts` accepts, the last that is early. All early pages must come before the others. */
export function* bisectPages(
  input: AudioFileInput,
  start: number,
  end: number,
  counts: (page: Page) => boolean,
  isEarly: (page: Page) => boolean,
): Steps<Page | null> {
  let lastEarly: Page | null = null;
  while (start < end) {
    const middle = end - start < 2 * WINDOW_BYTES ? start : Math.floor((start + end) / 2);
    const page = yield* findFirstPage(input, middle, end, counts);
    if (page && isEarly(page)) {
      lastEarly = page;
      start = page.position + page.byteCount;
    } else {
      end = middle;
    }
  }
  return lastEarly;
}
