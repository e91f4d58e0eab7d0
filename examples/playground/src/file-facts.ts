import type { AudioFileFormat } from 'sampled';
import { byId, element, formatSize } from './page.js';

/** Shows a file's name, format and tags. */
export function showFacts(file: File, fileFormat: AudioFileFormat): void {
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
  byId('facts').replaceChildren(...facts.flatMap((fact) => (fact ? element('li', fact) : [])));
  byId('tags').replaceChildren(...tags.flatMap(([key, value]) => [element('dt', key), element('dd', String(value))]));
}
