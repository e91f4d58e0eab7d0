// The program that every runtime runs. It is given the library, so that each runtime can load that in its own way, and
// its results are JSON. It is CommonJS because Jest loads nothing else.

/** A stream's audio as 16-bit samples at 16 kHz. */
async function contentOf({ AudioFormat, AudioSystem }, source) {
  const stream = await AudioSystem.getAudioInputStream(source);
  const format = String(stream.getFormat());
  const converted = AudioSystem.getAudioInputStream(new AudioFormat(16_000, 16, 1, true, false), stream);
  const bytes = await converted.readAllBytes();
  converted.close();
  return { format, samples: Array.from(new Int16Array(bytes.slice().buffer)) };
}

async function decode(sampled, bytes) {
  const header = await sampled.AudioSystem.getAudioFileFormat(bytes);
  return { title: header.getProperty('title'), ...(await contentOf(sampled, bytes)) };
}

async function encode(sampled, bytes, typeName) {
  const { AudioFileFormat, AudioFormat, AudioSystem, ByteArrayOutputStream } = sampled;
  const source = await AudioSystem.getAudioInputStream(bytes);
  const stream = AudioSystem.getAudioInputStream(new AudioFormat(48_000, 16, 2, true, false), source);
  const file = new ByteArrayOutputStream();
  await AudioSystem.write(stream, AudioFileFormat.Type[typeName], file, { properties: { title: 'Ночь' } });
  return decode(sampled, file.toByteArray());
}

/** Whether other work gets a turn of the event loop while a long read goes on. */
async function sharesTheEventLoop({ AudioFormat, AudioInputStream, AudioSystem }) {
  const format = new AudioFormat(8000, 16, 1, true, false);
  let hasTurned = false;
  globalThis.setTimeout(() => (hasTurned = true));
  for (let i = 0; i < 2000 && !hasTurned; i++) {
    const silence = new AudioInputStream(new Uint8Array(16_000), format, 8000);
    await AudioSystem.getAudioInputStream(new AudioFormat(44_100, 16, 2, true, false), silence).readAllBytes();
  }
  return hasTurned;
}

const failureOf = (error) => ({ failure: `${error.name}: ${error.message}` });

/** Decodes and resamples each input, and writes the WAV file in other types. `inputs` has the bytes of files by name. */
exports.convert = async (sampled, inputs) => {
  const audio = {};
  for (const [name, bytes] of Object.entries(inputs)) {
    audio[`read ${name}`] = await decode(sampled, Uint8Array.from(bytes)).catch(failureOf);
  }
  for (const type of ['WAVE', 'AIFF', 'FLAC', 'MP3', 'OPUS']) {
    audio[`write ${type}`] = await encode(sampled, Uint8Array.from(inputs['song.wav']), type).catch(failureOf);
  }
  return { audio, sharesTheEventLoop: await sharesTheEventLoop(sampled) };
};

/** Reads song.flac from everything that Node's modules give, and writes it to a path and to a stream. */
exports.useFiles = async (sampled, { fs, url }) => {
  const { AudioFileFormat, AudioSystem } = sampled;
  const buffer = fs.readFileSync('song.flac');
  const sources = {
    path: 'song.flac',
    URL: url.pathToFileURL('song.flac'),
    Buffer: buffer,
    ArrayBuffer: buffer.buffer.slice(buffer.byteOffset, buffer.byteOffset + buffer.length),
    stream: fs.createReadStream('song.flac'),
    'a missing file': 'missing.flac',
    'a promise': fs.promises.readFile('song.flac'),
  };
  const audio = {};
  for (const [name, source] of Object.entries(sources)) audio[name] = await contentOf(sampled, source).catch(failureOf);

  const folder = fs.mkdtempSync('written-');
  const targets = { 'path.flac': `${folder}/path.flac`, 'stream.flac': fs.createWriteStream(`${folder}/stream.flac`) };
  for (const [name, target] of Object.entries(targets)) {
    await AudioSystem.write(AudioSystem.getAudioInputStreamSync('song.wav'), AudioFileFormat.Type.FLAC, target);
    if (target.end) await new Promise((resolve) => target.end(resolve));
    audio[name] = await contentOf(sampled, fs.readFileSync(`${folder}/${name}`));
  }
  return { audio };
};

/** Plays a file through a Clip, to its end. */
exports.play = async ({ AudioSystem, System }, source) => {
  // With this much queued, a busy machine leaves no gap.
  System.setProperty('sampled.latencyMillis', '500');
  const clip = AudioSystem.getClip();
  await clip.open(await AudioSystem.getAudioInputStream(source));
  clip.start();
  await clip.drain();
  const position = clip.getFramePosition();
  clip.close();
  return position;
};
