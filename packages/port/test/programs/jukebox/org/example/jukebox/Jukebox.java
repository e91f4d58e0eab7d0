package org.example.jukebox;

import java.nio.file.Paths;
import java.util.Comparator;
import org.example.jukebox.model.Playlist;
import org.example.jukebox.model.Track;
import org.example.jukebox.playback.PlaybackException;
import org.example.jukebox.playback.Previewer;

/** Plays a short preview of each track in a playlist. */
public final class Jukebox {
  private Jukebox() {}

  public static void main(String... args) throws Exception {
    Playlist<Track> playlist = new Playlist<>();
    for (String name : new String[] {"in.wav", "in.au", "mono.wav"}) {
      playlist.add(Track.of(Paths.get(name)));
    }
    playlist.sort(Comparator.comparingDouble(Track::rate).reversed().thenComparing(Track::title));
    playlist.add(new Track("lost", Paths.get("lost.wav"), 0, java.time.Duration.ZERO));

    Previewer previewer = new Previewer(100);
    for (Track track : playlist) {
      try {
        System.out.printf("%-6s %7.1f Hz %5d ms: %d bytes%n",
            track.title(), track.rate(), track.length().toMillis(), previewer.play(track));
      } catch (PlaybackException e) {
        System.out.println(e.getMessage() + ", I/O: " + (e.getCause() instanceof java.io.IOException));
      }
    }
  }
}
