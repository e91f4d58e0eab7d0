import { IOException, LineUnavailableException, SecurityException, UnsupportedAudioFileException } from 'sampled';
import { byId } from './page.js';

const NEXT_STEPS = {
  'unknown-format': 'Choose an audio file, such as a WAV, MP3, M4A or FLAC.',
  unsupported: 'Try another file, or another file type.',
  malformed: 'The file is damaged. Export or download it again.',
  limit: 'Try a shorter or smaller file.',
};

function nextStep(error: unknown): string {
  const isOfContent = error instanceof UnsupportedAudioFileException || error instanceof IOException;
  if (isOfContent && error.code) return NEXT_STEPS[error.code];
  if (error instanceof SecurityException)
    return "Allow the microphone in this site's settings, and press Record again.";
  if (error instanceof LineUnavailableException && /microphone/i.test(error.message)) {
    return 'Check that a microphone is plugged in and that no other program is using it, and press Record again.';
  }
  return error instanceof LineUnavailableException ? NEXT_STEPS.limit : 'Try again, or reload the page.';
}

/** Shows what went wrong and what to do, in a box that stays visible wherever the page is scrolled to. */
export function showProblem(what: string, next: string): void {
  byId('error-what').textContent = what;
  byId('error-next').textContent = next;
  byId('error').hidden = false;
}

export function hideProblem(): void {
  byId('error').hidden = true;
}

/** Runs something that the user asked for, and shows its error in the page. */
export function attempt(action: () => unknown, subject?: string): void {
  hideProblem();
  (async () => action())().catch((error: unknown) => {
    const message = error instanceof Error ? error.message : String(error);
    showProblem(subject ? `${subject}: ${message}` : message, nextStep(error));
  });
}
