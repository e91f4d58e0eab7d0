import { type AudioInputStream, AudioSystem, type Clip, LineEvent } from 'sampled';
import { byId, element, onKey } from './page.js';
import { sendToRoom } from './room.js';
import { setUpSequencer } from './sequencer.js';
import { drumLoop, oneShot, PADS } from './synthesizer.js';

const HUES = [170, 190, 215, 255, 350, 20, 42, 300];

function clipOf(stream: AudioInputStream): Clip {
  const clip = AudioSystem.getClip();
  clip.openSync(stream);
  sendToRoom(clip);
  return clip;
}

/** A Clip for each pad, and one for the drum loop. The worklet mixes them. */
export function setUpPads(): void {
  const tracks = PADS.map(([key, name, voice], index) => {
    const clip = clipOf(oneShot(voice));
    const pad = byId('pads').appendChild(element('button'));
    pad.append(element('kbd', key), element('span', name));
    pad.style.setProperty('--hue', String(HUES[index]));

    const hit = (): void => {
      clip.setFramePosition(0);
      clip.start();
      pad.classList.add('sounding');
    };
    clip.addLineListener((event) => {
      if (event.getType() === LineEvent.Type.STOP) pad.classList.toggle('sounding', clip.isRunning());
    });
    // A drummer can't wait for the button to come up, but a finger that comes down may be about to scroll.
    pad.addEventListener('pointerdown', (event) => event.pointerType !== 'touch' && hit());
    pad.addEventListener('pointerup', (event) => event.pointerType === 'touch' && hit());
    // A click without a pointer comes from the keyboard.
    pad.addEventListener('click', (event) => event.detail === 0 && hit());
    onKey(key, hit);
    return { name, clip, hue: HUES[index] };
  });
  setUpSequencer(clipOf(drumLoop()), tracks);
}
