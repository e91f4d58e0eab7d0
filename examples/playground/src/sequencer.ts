import { type Clip, getTimeline, type TimelineAction } from 'sampled';
import { animate, byId, element, isPressed, onKey, setPressed } from './page.js';
import { attempt } from './problems.js';
import { STEPS_PER_BAR } from './synthesizer.js';

/** The timer may be this late, less its own period, before a step is. A change to the pattern takes up to this long. */
const AHEAD_SECONDS = 0.3;
const TIMER_MILLIS = 50;
const FIRST_STEP_SECONDS = 0.15;

export interface Track {
  name: string;
  clip: Clip;
  hue: number;
}

function addRow({ name, hue }: Track): HTMLElement[] {
  const grid = byId('pattern');
  grid.append(element('span', name));
  return Array.from({ length: STEPS_PER_BAR }, (_, step) => {
    const cell = grid.appendChild(element('button'));
    cell.ariaLabel = `${name}, step ${step + 1}`;
    cell.style.setProperty('--hue', String(hue));
    setPressed(cell, false);
    cell.addEventListener('click', () => setPressed(cell, !isPressed(cell)));
    return cell;
  });
}

/** Plays a bar of drums again and again, and the user's pattern over it. A timer plans, and the timeline keeps the time. */
export function setUpSequencer(bar: Clip, tracks: Track[]): void {
  const button = byId('beat');
  const lights = Array.from({ length: STEPS_PER_BAR }, () => byId('steps').appendChild(element('i')));
  const rows = tracks.map(addRow);
  let stop: (() => void) | undefined;

  function start(): () => void {
    const timeline = getTimeline(bar);
    const rate = timeline.getFrameRate();
    const stepFrames = ((bar.getFrameLength() / bar.getFormat().getFrameRate()) * rate) / STEPS_PER_BAR;
    const firstFrame = timeline.getFramePosition() + FIRST_STEP_SECONDS * rate;
    const stepNow = (): number => (timeline.getFramePosition() - firstFrame) / stepFrames;
    let planned: { step: number; action: TimelineAction }[] = [];
    let nextStep = 0;
    let isRunning = true;

    function plan(): void {
      // Steps that a stalled page has missed are left out, not played all at once.
      nextStep = Math.max(nextStep, Math.ceil(stepNow()));
      planned = planned.filter(({ step }) => step > stepNow() - STEPS_PER_BAR);
      for (; nextStep < stepNow() + (AHEAD_SECONDS * rate) / stepFrames; nextStep++) {
        const column = nextStep % STEPS_PER_BAR;
        const clips = tracks.filter((_, row) => isPressed(rows[row][column])).map(({ clip }) => clip);
        for (const clip of column === 0 ? [bar, ...clips] : clips) {
          planned.push({
            step: nextStep,
            action: timeline.play(clip, { atFrame: firstFrame + nextStep * stepFrames }),
          });
        }
      }
    }

    plan();
    const timer = setInterval(() => (bar.isOpen() ? plan() : toggle()), TIMER_MILLIS);
    animate(() => {
      const column = Math.floor(stepNow()) % STEPS_PER_BAR;
      for (const [index, light] of lights.entries()) light.classList.toggle('now', isRunning && index === column);
      return isRunning;
    });
    return () => {
      isRunning = false;
      clearInterval(timer);
      for (const { action } of planned) action.cancel();
    };
  }

  function toggle(): void {
    stop?.();
    stop = stop ? undefined : start();
    setPressed(button, stop !== undefined);
  }

  button.addEventListener('click', () => attempt(toggle));
  onKey('B', () => button.click());
}
