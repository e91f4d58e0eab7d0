import { AudioFormat, type AudioInputStream, AudioSystem, BlobOutputStream } from 'sampled';
import { attempt, byId, element, formatSize } from './page.js';
import { withStream } from './player.js';

const { PCM_SIGNED, PCM_FLOAT, ULAW, ALAW } = AudioFormat.Encoding;
const SAMPLES: [label: string, encoding: AudioFormat.Encoding, bits: number][] = [
  ['16 bit', PCM_SIGNED, 16],
  ['24 bit', PCM_SIGNED, 24],
  ['32-bit float', PCM_FLOAT, 32],
  ['8 bit', PCM_SIGNED, 8],
  ['µ-law', ULAW, 8],
  ['A-law', ALAW, 8],
];

const select = (id: string): HTMLSelectElement => byId<HTMLSelectElement>(id);

function converted(stream: AudioInputStream): AudioInputStream {
  const [, encoding, bits] = SAMPLES[select('samples').selectedIndex];
  const rate = Number(select('rate').value) || stream.getFormat().getSampleRate();
  const channels = Number(select('channels').value) || stream.getFormat().getChannels();
  const format = new AudioFormat(encoding, rate, bits, channels, (channels * bits) / 8, rate, false);
  return AudioSystem.getAudioInputStream(format, stream);
}

function download(blob: Blob, name: string): void {
  const link = Object.assign(element('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Offers every file type that can be written, and saves the current file as the one chosen. */
export function setUpConverter(currentFile: () => File | undefined): void {
  const isWave = (type: object): number => Number(String(type) === 'WAVE');
  const types = AudioSystem.getAudioFileTypes().sort((a, b) => isWave(b) - isWave(a));
  select('type').append(...types.map((type) => element('option', String(type))));
  select('samples').append(...SAMPLES.map(([label]) => element('option', label)));

  async function save(file: File): Promise<void> {
    const type = types[select('type').selectedIndex];
    const output = new BlobOutputStream();
    byId('converted').textContent = 'Converting…';
    try {
      await withStream(file, (stream) => AudioSystem.write(converted(stream), type, output));
    } finally {
      byId('converted').textContent = '';
    }
    download(output.toBlob(), `${file.name.replace(/\.[^.]*$/, '')}.${type.getExtension()}`);
    byId('converted').textContent = `${formatSize(output.size())} of ${type}`;
  }

  byId('converter').addEventListener('submit', (event) => {
    event.preventDefault();
    const file = currentFile();
    if (file) attempt(() => save(file), file.name);
  });
}
