import fc from 'fast-check';
import * as sampled from 'sampled';
import * as java from 'sampled/java';
import { testAudio } from 'sampled/testing';

const { AudioFormat, AudioSystem, BooleanControl, Clip, FloatControl, Line, SourceDataLine, TargetDataLine } = sampled;

/** Objects that users get without knowing their classes, each with the name of the type that it is declared as. */
export function handedObjects() {
  const format = new AudioFormat(8000, 16, 1, true, false);
  const silence = () => new sampled.AudioInputStream(new Uint8Array(16), format, 8);
  const mixer = new sampled.OfflineMixer(format);
  const clip = mixer.getLine(new Line.Info(Clip));
  clip.open(format, new Uint8Array(16), 0, 16);
  const map = new java.TreeMap([[1, 2]]);
  return [
    ['Mixer', mixer],
    ['Clip', clip],
    ['SourceDataLine', mixer.getLine(new Line.Info(SourceDataLine))],
    ['TargetDataLine', mixer.getLine(new Line.Info(TargetDataLine))],
    ['FloatControl', clip.getControl(FloatControl.Type.MASTER_GAIN)],
    ['BooleanControl', clip.getControl(BooleanControl.Type.MUTE)],
    ['EnumControl', mixer.getControl(sampled.EnumControl.Type.REVERB)],
    ['Timeline', sampled.getTimeline(mixer)],
    ['AudioSystemInstance', sampled.createAudioSystem()],
    ['AudioInputStream', mixer.getAudioInputStream()],
    ['AudioInputStream', AudioSystem.getAudioInputStream(AudioFormat.Encoding.ULAW, silence())],
    ['InputStream', sampled.InputStream.nullInputStream()],
    ['OutputStream', sampled.OutputStream.nullOutputStream()],
    ['Converter', sampled.createConverter(format, format)],
    ['SampleCodec', sampled.createSampleCodec(format)],
    ['TestAudio', fc.sample(testAudio({ maxFrames: 8 }), 1)[0]],
    ['List', java.Arrays.asList(1, 2)],
    ['List', java.Arrays.asList(1, 2).subList(0, 1)],
    ['List', java.Collections.unmodifiableList(java.Arrays.asList(1))],
    ['JavaSet', map.keySet()],
    ['JavaSet', map.entrySet()],
    ['Collection', map.values()],
    ['JavaMap', java.Collections.unmodifiableMap(map)],
    ['ChainableComparator', java.Comparator.naturalOrder()],
    ['Collector', java.Collectors.toList()],
    ['StringBuilder', new java.StringBuilder('a')],
    ['Lock', new java.ReentrantReadWriteLock().readLock()],
  ];
}
