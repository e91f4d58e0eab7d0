import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  BlobOutputStream,
  type TargetDataLine,
} from 'sampled';
import { animate, byId, formatTime, onSingleClick, setPressed } from './page.js';
import { attempt, showProblem } from './problems.js';

const FORMAT = new AudioFormat(48_000, 16, 1, true, false);
/** A tenth of a second. Less is a slip of the finger, and must not replace the take before it. */
const LEAST_BYTES = 9600;

/** Records the microphone to a WAV file between two presses of the button. */
export function setUpRecorder(onRecorded: (file: File) => void): void {
  const button = byId('record');
  let microphone: TargetDataLine | undefined;
  let isEndWanted = false;

  async function record(): Promise<void> {
    const line = (microphone = AudioSystem.getTargetDataLine(FORMAT));
    const output = new BlobOutputStream();
    isEndWanted = false;
    try {
      line.open(FORMAT);
      line.start();
      animate(() => showProgress(line));
      // It ends when the line closes.
      await AudioSystem.write(new AudioInputStream(line), AudioFileFormat.Type.WAVE, output);
    } finally {
      line.close();
    }
    if (output.size() >= LEAST_BYTES) onRecorded(new File([output.toBlob()], 'recording.wav'));
    if (!isEndWanted)
      showProblem(
        'The microphone has gone. What it recorded until then is kept.',
        'Plug it in, and press Record again.',
      );
  }

  function showProgress(line: TargetDataLine): boolean {
    setPressed(button, line.isOpen());
    byId('level').style.width = `${100 * Math.sqrt(Math.max(0, line.isOpen() ? line.getLevel() : 0))}%`;
    byId('recorded').textContent = formatTime(line.getMicrosecondPosition() / 1e6);
    return line.isOpen();
  }

  onSingleClick(button, () => {
    if (!microphone?.isOpen()) return attempt(record);
    isEndWanted = true;
    microphone.close();
  });
}
