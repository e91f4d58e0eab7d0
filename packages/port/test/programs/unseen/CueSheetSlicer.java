import java.io.*;
import java.time.Duration;
import java.util.*;
import javax.sound.sampled.*;

public class CueSheetSlicer {
   static final String CUE = "REM demo disc\nTRACK 3 00:00:50 Last bit\nTRACK 1 00:00:00 Opening theme\n"
         + "TRACK 2 00:00:21 The middle, again!\nTRACK 4 00:xx:00 Broken\n";

   static class Track implements Comparable<Track> {
      static int count = 0;
      int number;
      long start, end = -1;
      String title;

      Track() { count++; }

      public int compareTo(Track other) { return Long.compare(start, other.start); }

      String fileName() {
         StringBuffer name = new StringBuffer(number < 10 ? "0" : "").append(number).append('-');
         for (char c : title.toCharArray()) {
            if (Character.isLetterOrDigit(c)) name.append(Character.toLowerCase(c));
            else if (name.charAt(name.length() - 1) != '_') name.append('_');
         }
         if (name.charAt(name.length() - 1) == '_') name.setLength(name.length() - 1);
         return name + ".wav";
      }
   }

   static Vector<Track> parse(Reader text, float rate) throws IOException {
      Vector<Track> tracks = new Vector<Track>();
      BufferedReader reader = new BufferedReader(text);
      for (String line; (line = reader.readLine()) != null;) {
         StringTokenizer words = new StringTokenizer(line);
         switch (words.nextToken()) {
         case "REM":
            continue;
         case "TRACK":
            try {
               Track t = new Track();
               t.number = Integer.valueOf(words.nextToken()).intValue();
               String[] msf = words.nextToken().split(":");
               long sectors = (Long.parseLong(msf[0]) * 60 + Long.parseLong(msf[1])) * 75 + Long.parseLong(msf[2]);
               t.start = sectors * (long) rate / 75;
               t.title = words.nextToken("\n").trim();
               tracks.addElement(t);
            } catch (NumberFormatException nfe) {
               System.out.println("bad line: " + line);
            }
            break;
         default:
            throw new IOException("unknown command in " + line);
         }
      }
      Collections.sort(tracks);
      return tracks;
   }

   public static void main(String[] argv) throws Exception {
      AudioInputStream disc = AudioSystem.getAudioInputStream(new File("in.wav"));
      AudioFormat fmt = disc.getFormat();
      Vector<Track> tracks = parse(new StringReader(CUE), fmt.getFrameRate());
      for (int i = 1; i < tracks.size(); ++i) tracks.elementAt(i - 1).end = tracks.elementAt(i).start;
      tracks.lastElement().end = disc.getFrameLength();

      PrintWriter m3u = new PrintWriter(new FileWriter("slices.m3u"));
      m3u.println("#EXTM3U");
      for (Iterator<Track> it = tracks.iterator(); it.hasNext();) {
         Track t = it.next();
         File out = new File(t.fileName());
         AudioSystem.write(new AudioInputStream(disc, fmt, t.end - t.start), AudioFileFormat.Type.WAVE, out);
         Duration d = Duration.ofMillis((t.end - t.start) * 1000L / (int) fmt.getFrameRate());
         m3u.printf("#EXTINF:%d,%s\n%s\n", d.getSeconds(), t.title, out.getName());
         System.out.println(out + "\t" + d.toMillis() + " ms\t" + out.length() + " bytes");
      }
      m3u.close();
      disc.close();
      System.out.println(tracks.size() + " of " + Track.count + " tracks written");
   }
}
