import java.io.*;
import java.util.*;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.*;

/** Cuts an album into tracks by its cue sheet, then joins them again in reverse order. */
public class CueSplitter {

    private static final int SECTORS_PER_SECOND = 75;

    static class CueTrack {
        private int number;
        private String title = null;
        private Long startSector;

        public int getNumber() { return number; }
        public void setNumber(int number) { this.number = number; }
        public String getTitle() { return title == null ? "Untitled" : title; }
        public void setTitle(String title) { this.title = title; }

        File getFile(File folder) {
            return new File(folder, (number < 10 ? "0" : "") + number + "-" + getTitle().toLowerCase().replaceAll("[^a-z0-9]+", "_") + ".wav");
        }
    }

    static List<CueTrack> parse(File sheet) throws IOException {
        Stack<CueTrack> tracks = new Stack<>();
        BufferedReader reader = null;
        try {
            reader = new BufferedReader(new InputStreamReader(new FileInputStream(sheet), "UTF-8"));
            String line;
            while ((line = reader.readLine()) != null) {
                String[] parts = line.trim().split("\\s+", 2);
                if (parts[0].isEmpty() || parts[0].equals("REM")) continue;
                if (parts[0].equals("TRACK")) {
                    tracks.push(new CueTrack()).setNumber(Integer.parseInt(parts[1].substring(0, 2), 10));
                } else if (parts[0].equals("TITLE") && !tracks.empty()) {
                    tracks.peek().setTitle(parts[1].substring(parts[1].indexOf('"') + 1, parts[1].lastIndexOf("\"")));
                } else if (parts[0].equals("INDEX")) {
                    String[] time = parts[1].split("[ :]");
                    long seconds = TimeUnit.MINUTES.toSeconds(Long.parseLong(time[1])) + Long.parseLong(time[2]);
                    tracks.peek().startSector = seconds * SECTORS_PER_SECOND + Long.parseLong(time[3]);
                }
            }
        } finally {
            if (reader != null) {
                try { reader.close(); } catch (IOException e) { /* nothing to be done */ }
            }
        }
        for (Iterator<CueTrack> it = tracks.iterator(); it.hasNext();) {
            CueTrack track = it.next();
            if (track.startSector == null) {
                System.out.println("Track " + track.getNumber() + " has no index");
                it.remove();
            }
        }
        return tracks;
    }

    public static void main(String[] args) throws Exception {
        File sheet = new File("album.cue"), folder = new File("tracks");
        try (Writer writer = new OutputStreamWriter(new FileOutputStream(sheet), "UTF-8")) {
            writer.write("REM made for a test\r\nTITLE \"Album\"\r\n  TRACK 01 AUDIO\r\n    TITLE \"Intro (Live)\"\r\n    INDEX 01 00:00:00\r\n");
            writer.append("\r\n  TRACK 02 AUDIO\r\n    INDEX 01 00:00:19\r\n  TRACK 03 AUDIO\r\n")
                    .append("  TRACK 10 AUDIO\r\n    TITLE \"The End\"\r\n    INDEX 01 00:00:58");
        }
        if (!folder.exists() && !folder.mkdirs()) throw new IllegalStateException("Cannot create " + folder.getPath());

        List<CueTrack> tracks = parse(sheet);
        List<AudioInputStream> parts = new ArrayList<AudioInputStream>();
        long total = 0;
        for (int i = 0; i < tracks.size(); i++) {
            AudioInputStream album = AudioSystem.getAudioInputStream(new File("in.wav"));
            AudioFormat format = album.getFormat();
            int framesPerSector = (int) format.getFrameRate() / SECTORS_PER_SECOND;
            long start = tracks.get(i).startSector * framesPerSector;
            long end = i + 1 < tracks.size() ? tracks.get(i + 1).startSector * framesPerSector : album.getFrameLength();
            for (long toSkip = start * format.getFrameSize(); toSkip > 0;) toSkip -= album.skip(toSkip);

            File file = tracks.get(i).getFile(folder);
            AudioSystem.write(new AudioInputStream(album, format, end - start), AudioFileFormat.Type.WAVE, file);
            album.close();
            System.out.println(file.getPath() + "\t" + start + "\t" + (end - start) / format.getFrameRate() + " s");
            parts.add(AudioSystem.getAudioInputStream(file));
            total += end - start;
        }
        Collections.reverse(parts);
        AudioInputStream joined = new AudioInputStream(new SequenceInputStream(Collections.enumeration(parts)), parts.get(0).getFormat(), total);
        System.out.println("Joined: " + AudioSystem.write(joined, AudioFileFormat.Type.WAVE, new File("reversed.wav")) + " bytes");
    }
}
