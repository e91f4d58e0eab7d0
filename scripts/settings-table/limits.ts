import { MOST_MARKS } from '../../packages/cli/src/editing/waveform.js';
import { MAX_ALAC_CHANNELS, MAX_PACKET_FRAMES } from '../../packages/codecs/src/alac/config.js';
import { MAX_ENTRIES, MAX_VECTOR_VALUES } from '../../packages/codecs/src/vorbis/codebook-header.js';
import { MAX_CHANNELS_TIMES_REDUCTION, MAX_RATE_RATIO } from '../../packages/core/src/convert/conversion-plan.js';
import { MOST_OVERLAPS } from '../../packages/core/src/engine/playback.js';
import { MAX_DEPTH } from '../../packages/core/src/format/nesting.js';
import { MAX_CHANNELS } from '../../packages/core/src/format/not-specified.js';
import { UNAWAITED_SLEEP_LIMIT } from '../../packages/core/src/io/unawaited/guarded-sleep.js';
import { UNAWAITED_READ_LIMIT } from '../../packages/core/src/io/unawaited/input-guard.js';
import { MOST_UNDONE_BYTES } from '../../packages/core/src/io/unawaited/interceptors.js';
import { MAX_SILENCE_FRAMES } from '../../packages/core/src/media/playhead.js';
import { MOST_ACTIONS } from '../../packages/core/src/mixer/engine-timeline.js';
import {
  MAX_SAMPLE_RATE as MAX_LINE_RATE,
  MAX_SAMPLES_PER_SECOND,
} from '../../packages/core/src/mixer/line-formats.js';
import { MAX_BUFFER_BYTES } from '../../packages/core/src/mixer/lines/engine-data-line.js';
import { LOWEST_RATE } from '../../packages/edit/src/loudness/power-meter.js';
import { MOST_BUCKETS } from '../../packages/edit/src/peaks.js';
import { MAX_TABLE_BYTES as MAX_CAF_TABLE_BYTES } from '../../packages/formats/src/caf/caf-reader.js';
import { MAX_PACKET_BYTES as MAX_CAF_PACKET_BYTES } from '../../packages/formats/src/caf/packet-table.js';
import { MAX_JUNK_BYTES } from '../../packages/formats/src/leading-junk.js';
import { MAX_ELEMENT_BYTES } from '../../packages/formats/src/matroska/elements.js';
import { MAX_STRIPPED_BYTES } from '../../packages/formats/src/matroska/tracks.js';
import { MAX_TABLE_BYTES as MAX_MP4_TABLE_BYTES } from '../../packages/formats/src/mp4/movie.js';
import { MAX_SAMPLE_BYTES } from '../../packages/formats/src/mp4/sample-cursor.js';
import { SEARCH_BYTES_AFTER_TAG } from '../../packages/formats/src/mpeg/mp3-reader.js';
import { MAX_PACKET_BYTES as MAX_OGG_PACKET_BYTES } from '../../packages/formats/src/ogg/fragments.js';
import { MAX_STREAMS } from '../../packages/formats/src/ogg/link.js';
import { MAX_FLAC_CHANNELS, MAX_SAMPLE_RATE as MAX_FLAC_RATE } from '../../packages/toolkit/src/flac/stream-info.js';
import { MAX_PICTURE_BYTES, MAX_TEXT_BYTES } from '../../packages/toolkit/src/tags/tags.js';
import { MAX_CHUNKS } from '../../packages/wav/src/chunks.js';
import { bytes, count } from './units.js';

const BAD_ARGUMENT = 'The call throws an `IllegalArgumentException`.';
const BAD_STATE = 'The call throws an `IllegalStateException`.';
const MISSING_AWAIT = 'The call throws an `IllegalStateException`, because an `await` is missing.';
const BAD_LINE_FORMAT = 'The format is not supported, and `open` throws.';
const REFUSED = 'The file is refused with the code `limit`.';
const DAMAGE = 'The packet is treated as damage.';
const BAD_TAG = 'Reading leaves the tag out, and writing throws an `IllegalArgumentException`.';

/** The heading and the rows of the manual's table of fixed limits. */
export const LIMITS_TABLE = [
  ['Area', 'What is limited', 'Limit', 'Past the limit'],
  [
    'Formats',
    'Channels',
    count(MAX_CHANNELS),
    'A file is refused with the code `limit`. A conversion throws an `IllegalArgumentException`.',
  ],
  ['Conversion', 'The ratio of the two sample rates, in either direction', count(MAX_RATE_RATIO), BAD_ARGUMENT],
  [
    'Conversion',
    "Channels times the factor by which the rate falls, which decides the filter's memory",
    count(MAX_CHANNELS_TIMES_REDUCTION),
    BAD_ARGUMENT,
  ],
  ['Streams', 'Edits, conversions and decoders in one chain', count(MAX_DEPTH), BAD_ARGUMENT],
  [
    'Streams',
    'What a `Sync` method can put back when it finds that it would have to wait',
    bytes(MOST_UNDONE_BYTES),
    'The stream is closed, and the message says so.',
  ],
  [
    'Streams',
    'Reads of one stream or line with no `await` in between',
    `${count(UNAWAITED_READ_LIMIT)} to ${count(2 * UNAWAITED_READ_LIMIT)}`,
    MISSING_AWAIT,
  ],
  ['Streams', 'Calls of `sleep` with no `await` in between', count(UNAWAITED_SLEEP_LIMIT), MISSING_AWAIT],
  ['Lines', 'The sample rate', `1 to ${count(MAX_LINE_RATE)} Hz`, BAD_LINE_FORMAT],
  ['Lines', 'The sample rate times the channels', count(MAX_SAMPLES_PER_SECOND), BAD_LINE_FORMAT],
  ['Lines', "A data line's buffer", bytes(MAX_BUFFER_BYTES), 'The line gets a buffer of this size.'],
  [
    'Timeline',
    'Voices of `play` that sound at once, for each mixer',
    count(MOST_OVERLAPS),
    'The oldest voice fades out, and the new one takes its place.',
  ],
  ['Timeline', 'Unfinished actions, for each mixer', count(MOST_ACTIONS), BAD_STATE],
  ['Editing', 'The sample rate for measuring loudness', `at least ${count(LOWEST_RATE)} Hz`, BAD_ARGUMENT],
  ['Editing', 'The buckets of `peaks`', count(MOST_BUCKETS), BAD_ARGUMENT],
  [
    'Editing',
    'Strokes or characters of `sampled waveform`, over all channels',
    count(MOST_MARKS),
    'The command fails.',
  ],
  ['Tags', 'One text', bytes(MAX_TEXT_BYTES), BAD_TAG],
  ['Tags', 'A picture', `${count(MAX_PICTURE_BYTES)} bytes`, BAD_TAG],
  [
    'Decoding',
    'Junk in front of an MP3, ADTS, FLAC or Ogg file, or after the last frame of a FLAC file',
    bytes(MAX_JUNK_BYTES),
    'The junk is not skipped. In front of a file, it stops the file from being recognized.',
  ],
  [
    'Decoding',
    'Junk between an ID3v2 tag and the first MP3 frame',
    bytes(SEARCH_BYTES_AFTER_TAG),
    'The file is not recognized.',
  ],
  [
    'Decoding',
    'Silence that takes the place of lost packets',
    `${count(MAX_SILENCE_FRAMES)} frames`,
    'The audio goes on without the silence.',
  ],
  ['WAV', 'Chunks', count(MAX_CHUNKS), REFUSED],
  ['CAF', 'The packet table', bytes(MAX_CAF_TABLE_BYTES), REFUSED],
  ['CAF', 'One packet', bytes(MAX_CAF_PACKET_BYTES), DAMAGE],
  ['FLAC', 'Channels', count(MAX_FLAC_CHANNELS), BAD_ARGUMENT],
  ['FLAC', 'The sample rate', `${count(MAX_FLAC_RATE)} Hz`, BAD_ARGUMENT],
  ['ALAC', 'Channels', count(MAX_ALAC_CHANNELS), 'The file is refused.'],
  ['ALAC', 'One packet', `${count(MAX_PACKET_FRAMES)} frames`, REFUSED],
  ['Ogg', 'Streams that are multiplexed in one file', count(MAX_STREAMS), REFUSED],
  ['Ogg', 'One packet', bytes(MAX_OGG_PACKET_BYTES), DAMAGE],
  ['Vorbis', 'All codebooks together', `${count(MAX_ENTRIES)} entries and ${count(MAX_VECTOR_VALUES)} values`, REFUSED],
  ['MP4', 'One table of the index', bytes(MAX_MP4_TABLE_BYTES), REFUSED],
  ['MP4', 'One packet', bytes(MAX_SAMPLE_BYTES), 'The read throws an `IOException` with the code `limit`.'],
  ['Matroska', 'The list of tracks', bytes(MAX_ELEMENT_BYTES), REFUSED],
  ['Matroska', 'One block', bytes(MAX_ELEMENT_BYTES), 'The block is treated as damage.'],
  ['Matroska', 'The header that is stripped off each packet', bytes(MAX_STRIPPED_BYTES), REFUSED],
];
