/** Interleaved samples that peak below 0.7: two tones a channel, swelling and fading, over quiet seeded noise. */
export function testSignal({ seconds = 60, sampleRate = 44100, channels = 2 } = {}): Float32Array<ArrayBuffer> {
  const samples = new Float32Array(Math.round(seconds * sampleRate) * channels);
  let noise = 1;
  for (let i = 0; i < samples.length; i++) {
    const angle = (2 * Math.PI * Math.floor(i / channels)) / sampleRate;
    const pitch = 220 + 57.3 * (i % channels);
    const tones = 0.45 * Math.sin(angle * pitch) + 0.2 * Math.sin(angle * pitch * 7.01);
    noise = (Math.imul(noise, 1664525) + 1013904223) | 0;
    samples[i] = tones * (0.6 + 0.4 * Math.sin(angle * 0.7)) + (0.01 * noise) / 2 ** 31;
  }
  return samples;
}

/** The bytes of samples from -1 to just under 1, as 16-bit little-endian PCM. */
export function toPcm16(samples: Float32Array): Uint8Array<ArrayBuffer> {
  return new Uint8Array(new Int16Array(samples.map((sample) => Math.round(sample * 0x8000))).buffer);
}
