package org.example.jukebox.model;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** One entry of a {@link Playlist}. */
public record Track(String title, Path path, float rate, Duration length) {
  public Track {
    Objects.requireNonNull(path, "path");
    title = Character.toUpperCase(title.charAt(0)) + title.substring(1);
  }

  public static Track of(Path path) throws IOException, UnsupportedAudioFileException {
    var header = AudioSystem.getAudioFileFormat(path.toFile());
    var rate = header.getFormat().getFrameRate();
    var title = path.getFileName().toString().replaceFirst("[.][^.]+$", "");
    return new Track(title, path, rate, Duration.ofMillis(Math.round(header.getFrameLength() * 1000L / rate)));
  }
}
