package com.example.pedals;

import static com.example.pedals.util.Samples.*;

import com.example.pedals.fx.Effect;
import com.example.pedals.fx.Effects;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import javax.sound.sampled.AudioSystem;

/** Runs a recording through chains of guitar effects. */
public class Main {
    private static final Map<String, Function<Float, Effect>> PEDALS = new TreeMap<>(Map.of(
            "drive", Effects::overdrive,
            "tremolo", Effects.Tremolo::new,
            "squash", ratio -> new Effects.Compressor(fromDecibels(-20), ratio)));

    public static void main(String[] args) throws Exception {
        System.out.println("pedals: " + String.join(", ", PEDALS.keySet()));
        int number = 0;
        for (String preset : List.of("drive=4", "squash=3 tremolo=6.5", "tremolo=2 drive=1.5 squash=8")) {
            Effect chain = Effect.BYPASS;
            for (String setting : preset.split(" ")) {
                int equals = setting.indexOf('=');
                chain = chain.then(PEDALS.get(setting.substring(0, equals)).apply(Float.valueOf(setting.substring(equals + 1))));
            }
            try (var in = AudioSystem.getAudioInputStream(new File("mono.wav"))) {
                float[] samples = read(in);
                chain.apply(samples);
                write(samples, in.getFormat(), new File("preset" + ++number + ".wav"));
                System.out.printf("%-30s peak %6.2f dB, sample 1000 = %s%n", preset, toDecibels(peak(samples)), samples[1000]);
            }
        }
    }
}
