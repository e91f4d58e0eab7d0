package org.example.jukebox.playback;

import static javax.sound.sampled.AudioFormat.Encoding.PCM_SIGNED;
import static javax.sound.sampled.AudioSystem.getAudioInputStream;

import java.io.IOException;
import javax.sound.sampled.*;
import org.example.jukebox.model.Track;

/** Plays the start of a track. */
public class Previewer {
  private final int millis;

  public Previewer(int millis) {
    this.millis = millis;
  }

  /** Returns the number of bytes that were played. */
  public int play(Track track) throws PlaybackException {
    try (AudioInputStream file = getAudioInputStream(track.path().toFile());
        AudioInputStream pcm = getAudioInputStream(PCM_SIGNED, file);
        SourceDataLine line = AudioSystem.getSourceDataLine(pcm.getFormat())) {
      AudioFormat format = pcm.getFormat();
      byte[] bytes = pcm.readNBytes((int) (format.getFrameRate() * millis / 1000) * format.getFrameSize());
      line.open(format);
      line.start();
      int written = line.write(bytes, 0, bytes.length);
      line.drain();
      return written;
    } catch (IOException | UnsupportedAudioFileException | LineUnavailableException e) {
      throw new PlaybackException(track.title(), e);
    }
  }
}
