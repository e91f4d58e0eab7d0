import type { AudioFileFormat } from 'sampled';
import { byId, element, formatSize, formatTime } from './page.js';

/** A header may be off by the padding of a codec's last packet. */
const LENGTH_TOLERANCE_SECONDS = 0.1;

function noteOnLength(fileFormat: AudioFileFormat, seconds: number): string {
  const stated = Number(fileFormat.getProperty('statedDuration') ?? fileFormat.getProperty('duration')) / 1e6;
  if (!(stated > seconds + LENGTH_TOLERANCE_SECONDS)) return '';
  return `This file is cut off: it should last ${formatTime(stated)}, and only ${formatTime(seconds)} is there.`;
}

/** Shows a file's name, format and tags, and says so if it has less sound than it claims. */
export function showFacts(file: File, fileFormat: AudioFileFormat, seconds: number): void {
  const format = fileFormat.getFormat();
  const bits = format.getSampleSizeInBits();
  const bitrate = Number(format.getProperty('bitrate'));
  const facts = [
    String(fileFormat.getType()),
    String(format.getEncoding()),
    `${format.getSampleRate() / 1000} kHz`,
    bits > 0 && `${bits} bit`,
    ['mono', 'stereo'][format.getChannels() - 1] ?? `${format.getChannels()} channels`,
    bitrate > 0 && `${Math.round(bitrate / 1000)} kbit/s`,
    formatSize(file.size),
  ];
  const tags = [...fileFormat.properties()].filter(([, value]) => typeof value === 'string');

  byId('file-name').textContent = file.name;
  byId('notice').textContent = noteOnLength(fileFormat, seconds);
  byId('facts').replaceChildren(...facts.flatMap((fact) => (fact ? element('li', fact) : [])));
  byId('tags').replaceChildren(...tags.flatMap(([key, value]) => [element('dt', key), element('dd', String(value))]));
}
