package org.example.jukebox.playback;

/** A track could not be played. */
public class PlaybackException extends Exception {
  private static final long serialVersionUID = -4190825361177208533L;

  PlaybackException(String title, Throwable cause) {
    super("Cannot play " + title, cause);
  }
}
