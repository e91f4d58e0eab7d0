import { AudioSystem, Clip, DataLine, FloatControl } from 'sampled';
import { getResource, runMain, System, Thread, toInt, type URL } from 'sampled/java';

/** A sound effect that can overlap itself. Plays shot.wav, which lies beside the module. */
export class GameSound implements Disposable {
  private readonly voices: Clip[];

  // A constructor can't await, so it uses the Sync methods. In a browser, `await preload([url])` comes first.
  constructor(url: URL, voiceCount: number) {
    this.voices = new Array<Clip>(voiceCount);
    using input = AudioSystem.getAudioInputStreamSync(url);
    const format = input.getFormat();
    const data = new Int8Array(input.getFrameLength() * format.getFrameSize());
    input.readSync(data);
    for (let i = 0; i < this.voices.length; i++) {
      this.voices[i] = AudioSystem.getLine(new DataLine.Info(Clip, format));
      this.voices[i].open(format, data, 0, data.length);
    }
  }

  /** Returns the voice that plays it, or -1 if all are busy. */
  play(volume: number): number {
    for (let i = 0; i < this.voices.length; i++) {
      const clip = this.voices[i];
      if (clip.isRunning()) continue;
      const gain = clip.getControl(FloatControl.Type.MASTER_GAIN);
      gain.setValue(20 * Math.log10(volume));
      clip.setFramePosition(0);
      clip.start();
      return i;
    }
    return -1;
  }

  isPlaying(): boolean {
    for (const clip of this.voices) if (clip.isRunning()) return true;
    return false;
  }

  [Symbol.dispose](): void {
    for (const clip of this.voices) clip.close();
  }

  static async main(): Promise<void> {
    using shot = new GameSound(getResource('shot.wav', import.meta.url)!, 3);
    for (const burst of [
      [1, 0.5, 0.25, 1],
      [0, 0.125],
    ]) {
      for (const volume of burst) {
        System.out.println(toInt(volume * 100) + '% on voice ' + shot.play(volume));
        await Thread.sleep(200);
      }
      while (shot.isPlaying()) await Thread.sleep(10);
    }
  }
}

runMain(GameSound.main, import.meta.url, 'game-sound');
