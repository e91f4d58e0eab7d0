package net.example.delta;

import java.io.*;
import javax.sound.sampled.*;

/** Encodes a file, and lets AudioSystem find the plug-in that reads it back. */
public class RoundTrip {
    public static void main(String[] args) throws Exception {
        File packed = new File("mono.dlt");
        try (AudioInputStream in = AudioSystem.getAudioInputStream(new File("mono.wav"));
             DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(packed)))) {
            out.writeInt(DeltaCodec.MAGIC);
            out.writeFloat(in.getFormat().getSampleRate());
            out.writeInt((int) in.getFrameLength());
            DeltaCodec codec = new DeltaCodec();
            byte[] pcm = in.readAllBytes();
            for (int i = 0; i < pcm.length; i += 2) out.writeByte(codec.encode((short) (pcm[i + 1] << 8 | pcm[i] & 0xFF)));
        }
        AudioFileFormat header = AudioSystem.getAudioFileFormat(packed);
        System.out.println(header.getType() + " (." + header.getType().getExtension() + "), " + header.getFrameLength() + " frames");
        try (AudioInputStream in = AudioSystem.getAudioInputStream(packed)) {
            System.out.println(in.getFormat());
            System.out.println(packed.length() + " -> " + AudioSystem.write(in, AudioFileFormat.Type.WAVE, new File("unpacked.wav")));
        }
    }
}
