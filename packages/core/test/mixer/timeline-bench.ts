import { AudioFormat, Clip, getTimeline, Line, OfflineMixer } from '@sampled/core';

export const mono = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 1000, 32, 1, 4, 1000, false);

export function clipOf(mixer, samples, format = mono) {
  const clip = mixer.getLine(new Line.Info(Clip));
  const bytes = new Uint8Array((format === mono ? Float32Array : Int16Array).from(samples).buffer);
  clip.open(format, bytes, 0, bytes.length);
  return clip;
}

export function bench(options) {
  const mixer = new OfflineMixer(mono, options);
  const output = mixer.getAudioInputStream();
  const render = (frameCount) => [...new Float32Array(output.readNBytesSync(4 * frameCount).buffer)];
  const steady = (frameCount) => clipOf(mixer, Array(frameCount).fill(1));
  return { mixer, output, render, steady, timeline: getTimeline(mixer) };
}
