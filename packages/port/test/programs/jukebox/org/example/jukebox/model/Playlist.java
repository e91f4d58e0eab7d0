package org.example.jukebox.model;

import java.util.*;

/** An ordered list of things to play. */
public class Playlist<T> implements Iterable<T> {
  private final List<T> items = new ArrayList<>();

  public void add(T item) {
    items.add(item);
  }

  public void sort(Comparator<? super T> order) {
    Collections.sort(items, order);
  }

  @Override
  public Iterator<T> iterator() {
    return new Cursor();
  }

  private class Cursor implements Iterator<T> {
    private int next;

    @Override
    public boolean hasNext() {
      return next < Playlist.this.items.size();
    }

    @Override
    public T next() {
      if (!hasNext()) throw new NoSuchElementException();
      return items.get(next++);
    }
  }
}
