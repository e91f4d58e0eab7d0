import { waitFor } from '@sampled/core';
import { Relay } from '../toy-providers.js';

/** Each row is the rule, the fault, what the message says, and the broken thing. */
export const streamFaults = [
  [
    'whole-frames',
    'returns part of a frame',
    /returned \d+, with frames of 2 bytes/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        return length === 1 ? 1 : yield* super.readInto(bytes, offset, length);
      }
    },
  ],
  [
    'whole-frames',
    'ignores the offset',
    /wrote outside that range/,
    class extends Relay {
      *readInto(bytes, _offset, length) {
        return yield* super.readInto(bytes, 0, length);
      }
    },
  ],
  [
    'whole-frames',
    'drops what a small read has no room for',
    /Against large reads/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        const count = yield* super.readInto(bytes, offset, length);
        if (length < 16) yield* this.inner.skipOver(this.frameSize);
        return count;
      }
    },
  ],
  [
    'whole-frames',
    'returns 0 at the end',
    /every read returns 0/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        return Math.max(0, yield* super.readInto(bytes, offset, length));
      }
    },
  ],
  [
    'available',
    'has nothing available',
    /available\(\) is 0, with 2 bytes left/,
    class extends Relay {
      available() {
        return 0;
      }
    },
  ],
  [
    'available',
    'delivers less than is available',
    /A read of the \d+ bytes available returned 64/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        return yield* super.readInto(bytes, offset, Math.min(length, 64));
      }
    },
  ],
  [
    'twins-agree',
    'blocks for another result than it awaits',
    /With readSync/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        return (yield* waitFor(
          () => true,
          () => false,
        ))
          ? yield* super.readInto(bytes, offset, length)
          : -1;
      }
    },
  ],
  [
    'twins-agree',
    'loses a read at a wait that cannot block',
    /With readSync/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        const count = yield* super.readInto(bytes, offset, length);
        yield* waitFor(() => {});
        return count;
      }
    },
  ],
  [
    'skip',
    'skips nothing and says it did',
    /After skip returned 2/,
    class extends Relay {
      *skipOver(byteCount) {
        return Math.min(this.available(), byteCount - (byteCount % this.frameSize));
      }
    },
  ],
  [
    'mark-reset',
    'forgets to go back',
    /After reset: /,
    class extends Relay {
      markSupported() {
        return true;
      }
      reset() {}
    },
  ],
  [
    'closing',
    'leaves its source open',
    /still open/,
    class extends Relay {
      close() {}
    },
  ],
  [
    'reports-failure',
    'takes a failure for the end',
    /No exception came: The audio ends too early/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        try {
          return yield* super.readInto(bytes, offset, length);
        } catch (error) {
          if (error.message.includes('await')) throw error;
          return -1;
        }
      }
    },
  ],
];
