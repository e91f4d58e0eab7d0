import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  BlobOutputStream,
  type TargetDataLine,
} from 'sampled';
import { animate, attempt, byId, formatTime, setPressed } from './page.js';

const FORMAT = new AudioFormat(48_000, 16, 1, true, false);

/** Records the microphone to a WAV file between two presses of the button. */
export function setUpRecorder(onRecorded: (file: File) => void): void {
  const button = byId('record');
  let microphone: TargetDataLine | undefined;

  async function record(): Promise<void> {
    const line = (microphone = AudioSystem.getTargetDataLine(FORMAT));
    const output = new BlobOutputStream();
    try {
      line.open(FORMAT);
      line.start();
      animate(() => showProgress(line));
      // It ends when the line closes.
      await AudioSystem.write(new AudioInputStream(line), AudioFileFormat.Type.WAVE, output);
    } finally {
      line.close();
    }
    onRecorded(new File([output.toBlob()], 'recording.wav'));
  }

  function showProgress(line: TargetDataLine): boolean {
    setPressed(button, line.isOpen());
    byId('level').style.width = `${100 * Math.sqrt(Math.max(0, line.isOpen() ? line.getLevel() : 0))}%`;
    byId('recorded').textContent = formatTime(line.getMicrosecondPosition() / 1e6);
    return line.isOpen();
  }

  button.addEventListener('click', () => (microphone?.isOpen() ? microphone.close() : attempt(record)));
}
