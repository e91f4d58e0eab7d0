import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioSystem, toPcm } from 'sampled';
import { expect, it } from 'vitest';
import { ffmpegFloats, largestError } from '#support/audio.js';
import { BROWSER_NEEDS, launchChromium, openPage, serve } from '#support/browser.js';
import { evaluateInFirefox, FIREFOX_NEEDS } from '#support/firefox.js';
import { asPipe, decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

/** Records the browser's test microphone in all the types at once, in slices as upload forms do. */
const recordingOf = (types: string[]) => `(async () => {
  const unprocessed = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
  const microphone = await navigator.mediaDevices.getUserMedia({ audio: unprocessed });
  const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 32 });
  const pen = canvas.getContext('2d');
  setInterval(() => pen.fillRect(32 * Math.random(), 32 * Math.random(), 2, 2), 100);
  return Promise.all(${JSON.stringify(types)}.map((mimeType) => new Promise((resolve, reject) => {
    const video = mimeType.startsWith('video') ? canvas.captureStream(10).getTracks() : [];
    const recorder = new MediaRecorder(new MediaStream([...video, ...microphone.getTracks()]), { mimeType });
    const slices = [];
    recorder.ondataavailable = ({ data }) => slices.push(data);
    recorder.onstart = () => setTimeout(() => recorder.stop(), 2500);
    recorder.onstop = async () => resolve([...new Uint8Array(await new Blob(slices).arrayBuffer())]);
    recorder.onerror = ({ error }) => reject(error);
    recorder.start(300);
  })));
})()`;

async function expectRecordings(folder: string, types: string[], recordings: number[][]) {
  for (const [index, type] of types.entries()) {
    const [path, bytes] = [join(folder, `recording-${index}`), Uint8Array.from(recordings[index])];
    writeFileSync(path, bytes);
    const samples = await decode(path);
    expect(largestError(samples, new Float32Array(samples.length)), type).toBeGreaterThan(0.01);
    expect(largestError(samples, ffmpegFloats(path, type.endsWith('pcm') ? '' : 'libopus')), type).toBeLessThan(1e-3);
    expect(largestError(await decode(asPipe(bytes)), samples), type).toBe(0);

    const format = toPcm(await AudioSystem.getAudioInputStream(bytes)).getFormat();
    const micros = Math.round((1e6 * samples.length) / format.getChannels() / format.getSampleRate());
    expect((await AudioSystem.getAudioFileFormat(bytes)).getProperty('duration'), type).toBe(micros);
  }
}

describeWith([...BROWSER_NEEDS, 'ffmpeg'], "Chromium's MediaRecorder", () => {
  const folder = scratchFolder();
  const types = ['audio/webm', 'audio/webm;codecs=pcm', 'video/webm;codecs=vp8,opus', 'audio/mp4;codecs=opus'];

  it(`records ${types.join(', ')}, which decode as with ffmpeg`, async () => {
    const [site, browser] = await Promise.all([serve(folder), launchChromium()]);
    try {
      const { page } = await openPage(browser, site.url);
      await expectRecordings(folder, types, await page.evaluate(recordingOf(types)));
    } finally {
      await Promise.all([browser.close(), site.close()]);
    }
  });
});

describeWith([...FIREFOX_NEEDS, 'ffmpeg'], "Firefox's MediaRecorder", () => {
  const folder = scratchFolder();
  const types = ['audio/webm', 'audio/ogg', 'video/webm;codecs=vp8,opus'];

  it(`records ${types.join(', ')}, which decode as with ffmpeg`, async () => {
    await expectRecordings(folder, types, await evaluateInFirefox(folder, recordingOf(types)));
  });
});
