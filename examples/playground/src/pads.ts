import { type AudioInputStream, AudioSystem, Clip, LineEvent } from 'sampled';
import { animate, attempt, byId, element, onKey, setPressed } from './page.js';
import { drumLoop, oneShot, PADS, STEPS_PER_BAR } from './synthesizer.js';

const HUES = [170, 190, 215, 255, 350, 20, 42, 300];

function clipOf(stream: AudioInputStream): Clip {
  const clip = AudioSystem.getClip();
  clip.openSync(stream);
  return clip;
}

/** A Clip for each pad, and one that loops. The worklet mixes them. */
export function setUpPads(): void {
  for (const [index, [key, name, voice]] of PADS.entries()) {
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
    // A drummer can't wait for the button to come up. A click without a pointer comes from the keyboard.
    pad.addEventListener('pointerdown', hit);
    pad.addEventListener('click', (event) => event.detail === 0 && hit());
    onKey(key, hit);
  }
  setUpLoop();
}

function setUpLoop(): void {
  const clip = clipOf(drumLoop());
  const button = byId('beat');
  const lights = Array.from({ length: STEPS_PER_BAR }, () => byId('steps').appendChild(element('i')));

  function showStep(): boolean {
    const step = Math.floor((clip.getLongFramePosition() / clip.getFrameLength()) * STEPS_PER_BAR) % STEPS_PER_BAR;
    const isRunning = clip.isRunning();
    for (const [index, light] of lights.entries()) light.classList.toggle('now', isRunning && index === step);
    setPressed(button, isRunning);
    return isRunning;
  }

  function toggle(): void {
    if (clip.isRunning()) return clip.stop();
    clip.setFramePosition(0);
    clip.loop(Clip.LOOP_CONTINUOUSLY);
    animate(showStep);
  }

  button.addEventListener('click', () => attempt(toggle));
  onKey('B', () => button.click());
}
