import { type AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem, BlobOutputStream } from 'sampled';
import { ByteArrayInputStream, ByteArrayOutputStream, toPcm } from 'sampled';
import { byId, element, formatSize, onSingleClick } from './page.js';
import { type Player, withStream } from './player.js';
import { attempt } from './problems.js';

type Samples = [label: string, encoding: AudioFormat.Encoding, bits: number];

const { PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW } = AudioFormat.Encoding;
const SAMPLES: Samples[] = [
  ['16 bit', PCM_SIGNED, 16],
  ['24 bit', PCM_SIGNED, 24],
  ['32-bit float', PCM_FLOAT, 32],
  ['8 bit', PCM_SIGNED, 8],
  ['µ-law', ULAW, 8],
  ['A-law', ALAW, 8],
];
/** These types have no samples to choose, and their encoders choose the rate. */
const LOSSY_EXTENSIONS = ['mp3', 'opus', 'ogg', 'webm'];

const select = (id: string): HTMLSelectElement => byId<HTMLSelectElement>(id);
const isLossy = (type: AudioFileFormat.Type): boolean => LOSSY_EXTENSIONS.includes(type.getExtension());

function formatOf([, encoding, bits]: Samples, rate: number, channels: number): AudioFormat {
  return new AudioFormat(encoding, rate, bits, channels, (channels * bits) / 8, rate, false);
}

/** What a file of this type turns out to be, when it is written from such samples. */
function outcomeOf(type: AudioFileFormat.Type, samples: Samples): { type: string; encoding: unknown; bits: number } {
  const output = new ByteArrayOutputStream();
  const silence = new AudioInputStream(new ByteArrayInputStream(new Uint8Array(64)), formatOf(samples, 8000, 1), 16);
  AudioSystem.writeSync(silence, type, output);
  const file = output.toByteArray();
  const format = toPcm(AudioSystem.getAudioInputStreamSync(file)).getFormat();
  const encoding = format.getEncoding() === PCM_UNSIGNED ? PCM_SIGNED : format.getEncoding();
  return {
    type: String(AudioSystem.getAudioFileFormatSync(file).getType()),
    encoding,
    bits: format.getSampleSizeInBits(),
  };
}

/** `write` stores the nearest thing that a type holds, so trying is the way to know what it holds. */
function holds(type: AudioFileFormat.Type, samples: Samples): boolean {
  const outcome = outcomeOf(type, samples);
  return (
    outcome.type === outcomeOf(type, SAMPLES[0]).type && outcome.encoding === samples[1] && outcome.bits === samples[2]
  );
}

function offerSamples(type: AudioFileFormat.Type): void {
  const chosen = select('samples').value;
  const labels = isLossy(type) ? ['Compressed'] : SAMPLES.filter((each) => holds(type, each)).map(([label]) => label);
  select('samples').replaceChildren(...labels.map((label) => element('option', label)));
  if (labels.includes(chosen)) select('samples').value = chosen;
  select('samples').disabled = select('rate').disabled = isLossy(type);
  if (isLossy(type)) select('rate').value = '';
}

function converted(stream: AudioInputStream): AudioInputStream {
  const samples = SAMPLES.find(([label]) => label === select('samples').value) ?? SAMPLES[2];
  const rate = Number(select('rate').value) || stream.getFormat().getSampleRate();
  const channels = Number(select('channels').value) || stream.getFormat().getChannels();
  return AudioSystem.getAudioInputStream(formatOf(samples, rate, channels), stream);
}

function download(blob: Blob, name: string): void {
  const link = Object.assign(element('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Offers every file type that can be written, and saves the player's file as the one chosen. */
export function setUpConverter(player: Player): void {
  const button = byId<HTMLButtonElement>('download');
  const isWave = (type: object): number => Number(String(type) === 'WAVE');
  const types = AudioSystem.getAudioFileTypes().sort((a, b) => isWave(b) - isWave(a));
  const chosenType = (): AudioFileFormat.Type => types[select('type').selectedIndex];
  let isConverting = false;
  const showReadiness = (): void => void (button.disabled = isConverting || player.isLoading || !player.file);

  async function save(file: File): Promise<void> {
    const type = chosenType();
    const output = new BlobOutputStream();
    isConverting = true;
    showReadiness();
    byId('converted').textContent = 'Converting…';
    try {
      const properties = (await AudioSystem.getAudioFileFormat(file)).properties();
      await withStream(file, (stream) => AudioSystem.write(converted(stream), type, output, { properties }));
    } finally {
      byId('converted').textContent = '';
      isConverting = false;
      showReadiness();
    }
    download(output.toBlob(), `${file.name.replace(/\.[^.]*$/, '')}.${type.getExtension()}`);
    byId('converted').textContent = `${formatSize(output.size())} of ${type}`;
  }

  select('type').append(...types.map((type) => element('option', String(type))));
  select('type').addEventListener('change', () => offerSamples(chosenType()));
  offerSamples(chosenType());
  player.onLoadingChange = showReadiness;
  onSingleClick(button, () => attempt(() => save(player.file!), player.file?.name));
}
