import { AudioFormat, AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { heldResources } from '#support/resources.js';
import { SOUND_SERVER_NEEDS } from '#support/sound-server.js';
import { useSoundServer } from '../packages/providers-node/test/devices/support.js';

describeWith(SOUND_SERVER_NEEDS, 'on a sound device', () => {
  useSoundServer();

  it('10,000 Clips are opened and closed with flat memory and descriptors', { timeout: 300_000 }, async () => {
    const format = new AudioFormat(48_000, 16, 2, true, false);
    const sound = new Int8Array(300_000);
    function startClip() {
      const clip = AudioSystem.getClip();
      clip.open(format, sound, 0, sound.length);
      clip.setFramePosition(clip.getFrameLength() - 10);
      clip.start();
      return clip;
    }
    // In batches, since each first line waits for the server to open a stream.
    async function playClips(count: number) {
      for (let done = 0; done < count; done += 100) {
        const clips = Array.from({ length: 100 }, startClip);
        await clips.at(-1).drain();
        for (const clip of clips) clip.close();
      }
      return heldResources();
    }
    const before = await playClips(1000);
    const after = await playClips(9000);
    expect(after.descriptorCount).toBeLessThanOrEqual(before.descriptorCount);
    // The Clips held 2.7 GB. Those that the device's thread has dropped count until it next collects garbage.
    expect(after.rssBytes - before.rssBytes).toBeLessThan(200e6);
  });
});
