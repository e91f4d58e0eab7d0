import java.io.*;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.lang.reflect.*;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;
import javax.sound.sampled.*;

/**
 * Runs programs on the JDK by reflection. It reads one program a line, as language.ts encodes it, and prints one JSON
 * array of outcomes for each. interpreter.ts is its counterpart.
 */
public class Interpreter {
  /** Processor time, so that a busy machine doesn't look like an endless loop. */
  static final long HANG_NANOS = 1_500_000_000L;

  static final List<String> PACKAGES =
      List.of("javax.sound.sampled.", "java.io.", "java.util.", "java.nio.", "java.nio.charset.", "java.nio.file.",
          "java.net.", "java.text.", "java.time.", "java.util.concurrent.", "java.util.concurrent.atomic.",
          "java.util.concurrent.locks.", "java.util.logging.", "java.util.regex.", "java.util.stream.", "java.util.zip.",
          "java.math.", "java.security.", "java.time.format.");

  final Map<String, Object> variables = new HashMap<>();
  final List<String> outcomes = new CopyOnWriteArrayList<>();
  Iterator<String> tokens;

  @SuppressWarnings({"deprecation", "removal"})
  public static void main(String[] args) throws Exception {
    Helpers.folder = new File(args[0]);
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      var interpreter = new Interpreter();
      var statements = line.split(";");
      var thread = new Thread(() -> interpreter.run(statements));
      thread.setDaemon(true);
      thread.start();
      do thread.join(100);
      while (thread.isAlive() && ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) < HANG_NANOS);
      var outcomes = new ArrayList<>(interpreter.outcomes);
      if (thread.isAlive()) {
        outcomes.add("{\"hangs\":true}");
        thread.stop();
      }
      System.out.println(outcomes);
    }
  }

  void run(String[] statements) {
    for (String statement : statements) {
      tokens = List.of(statement.split(" ")).iterator();
      String name = tokens.next();
      try {
        Object value = evaluate();
        variables.put(name, value);
        outcomes.add(show(value));
      } catch (InvocationTargetException thrown) {
        String message = name.equals("why") ? ",\"message\":" + show(thrown.getCause().getMessage()) : "";
        outcomes.add("{\"throws\":\"" + thrown.getCause().getClass().getSimpleName() + "\"" + message + "}");
        if (!name.equals("_") && !name.equals("why")) return;
      } catch (Exception fault) {
        System.err.println("The interpreter can't run " + statement + ": " + fault);
        System.exit(1);
      }
    }
  }

  Object evaluate() throws Exception {
    String token = tokens.next(), text = token.substring(1);
    return switch (token.charAt(0)) {
      case '0' -> null;
      case 'z' -> Boolean.valueOf(text);
      case 'i' -> Integer.valueOf(text);
      case 'l', 'b' -> Long.valueOf(text);
      case 'f' -> Float.valueOf(text);
      case 'd' -> Double.valueOf(text);
      case 'c' -> (char) Integer.parseInt(text, 16);
      case 's' -> java.nio.ByteBuffer.wrap(Helpers.hex(text)).asCharBuffer().toString();
      case '$' -> variables.get(text);
      case '#' -> classNamed(text);
      case '@' -> ((Class<?>) evaluate()).getField(text).get(null);
      case '[' -> arguments();
      case 'n' -> invoke(Stream.of(classNamed(text).getConstructors()), null, arguments());
      case 'h' -> call(Helpers.class, text, arguments());
      case '.' -> call(evaluate(), text, arguments());
      default -> throw new IllegalStateException(token);
    };
  }

  Object[] arguments() throws Exception {
    var values = new Object[Integer.parseInt(tokens.next())];
    for (int i = 0; i < values.length; i++) values[i] = evaluate();
    return values;
  }

  static Class<?> classNamed(String name) throws ClassNotFoundException {
    for (Class<?> open : Open.class.getClasses()) if (open.getSimpleName().equals(name.replace(".", ""))) return open;
    for (String prefix : PACKAGES) {
      try {
        return Class.forName(prefix + name.replace('.', '$'));
      } catch (ClassNotFoundException elsewhere) {
        continue;
      }
    }
    return Class.forName("java.lang." + name);
  }

  /** The class and all above it. */
  static Stream<Class<?>> lineage(Class<?> type) {
    if (type == null) return Stream.empty();
    var above = Stream.concat(Stream.of(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.concat(Stream.of(type), above.flatMap(Interpreter::lineage));
  }

  static Object call(Object receiver, String name, Object[] values) throws Exception {
    if (receiver == null) throw new InvocationTargetException(new NullPointerException());
    var methods =
        lineage(receiver instanceof Class<?> type ? type : receiver.getClass())
            .filter(type -> Modifier.isPublic(type.getModifiers()) && type.getModule().isExported(type.getPackageName()))
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(method -> method.getName().equals(name) && Modifier.isPublic(method.getModifiers()));
    return invoke(methods, receiver, values);
  }

  /** How far an overload is from the values: an exact primitive is nearest, and Object or varargs the farthest. */
  static int distance(Executable overload, Object[] values) {
    Class<?>[] types = overload.getParameterTypes();
    int distance = overload.isVarArgs() ? 100 : 0;
    for (int i = 0; i < Math.min(types.length, values.length); i++) {
      if (values[i] == null || MethodType.methodType(types[i]).wrap().returnType() == values[i].getClass()) continue;
      distance += types[i] == Object.class ? 10 : List.of(int.class, long.class, float.class, double.class).indexOf(types[i]) + 2;
    }
    return distance;
  }

  /** The values with the trailing ones in an array, as a varargs overload takes them. */
  static Object[] packed(Class<?>[] types, Object[] values) {
    int last = types.length - 1;
    if (values.length == types.length && (values[last] instanceof Object[] || types[last].isInstance(values[last]))) return values;
    Object rest = Array.newInstance(types[last].componentType(), values.length - last);
    for (int i = last; i < values.length; i++) Array.set(rest, i - last, values[i]);
    var packed = Arrays.copyOf(values, types.length);
    packed[last] = rest;
    return packed;
  }

  /** Calls the nearest overload that takes the values. A list or a function becomes what the overload wants. */
  static Object invoke(Stream<? extends Executable> overloads, Object receiver, Object[] values) throws Exception {
    Comparator<Executable> nearest = Comparator.comparing(overload -> distance(overload, values));
    for (Executable overload : overloads.sorted(nearest.thenComparing(Executable::toString)).toList()) {
      Class<?>[] types = overload.getParameterTypes();
      if (overload.isVarArgs() ? values.length < types.length - 1 : values.length != types.length) continue;
      try {
        var fitted = (overload.isVarArgs() ? packed(types, values) : values).clone();
        for (int i = 0; i < types.length; i++) {
          if (fitted[i] instanceof Lambda lambda && types[i].isAnnotationPresent(FunctionalInterface.class)) {
            fitted[i] = lambda.as(types[i]);
          }
          if (fitted[i] instanceof Object[] list && !types[i].isInstance(list) && Object[].class.isAssignableFrom(types[i])) {
            fitted[i] = Arrays.copyOf(list, list.length, types[i].asSubclass(Object[].class));
          }
        }
        if (overload instanceof Method method) return method.invoke(receiver, fitted);
        return ((Constructor<?>) overload).newInstance(fitted);
      } catch (IllegalArgumentException otherTypes) {
        continue;
      }
    }
    throw new NoSuchMethodException(Arrays.toString(values));
  }

  static String quote(String text) {
    return text.chars().mapToObj(c -> "\\u" + HexFormat.of().toHexDigits((char) c)).collect(Collectors.joining("", "\"", "\""));
  }

  static String show(Object value) {
    if (value == null || value instanceof Boolean) return String.valueOf(value);
    if (value.getClass().getPackageName().equals("java.util.concurrent.atomic")) return "\"object\"";
    if (value instanceof Number number) {
      double real = number.doubleValue();
      return Double.isFinite(real) ? (Double.compare(real, -0.0) == 0 ? "\"-0\"" : "" + real) : "\"" + real + "\"";
    }
    if (value instanceof String || value instanceof Character) return quote(value.toString());
    if (value instanceof byte[] bytes) return '"' + HexFormat.of().formatHex(bytes) + '"';
    if (value instanceof Object[] list) return Stream.of(list).map(Interpreter::show).toList().toString();
    if (value.getClass().isArray()) {
      return show(IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toArray());
    }
    if (value instanceof Map<?, ?> map) {
      return show(new TreeMap<>(map).entrySet().stream().map(e -> new Object[] {e.getKey(), e.getValue()}).toArray());
    }
    if (value instanceof AudioFormat f) {
      return show(new Object[] {f.getEncoding(), f.getSampleRate(), f.getSampleSizeInBits(), f.getChannels(),
        f.getFrameSize(), f.getFrameRate(), f.isBigEndian()});
    }
    if (value instanceof Class<?> type) return quote(type.getSimpleName());
    if (value instanceof Control control) return show(control.getType());
    boolean isNamed = value instanceof AudioFormat.Encoding || value instanceof AudioFileFormat.Type
        || value instanceof Control.Type || value instanceof LineEvent.Type;
    return isNamed ? show(value.toString()) : "\"object\"";
  }

  /** One of the functions that `fn` names. java/helpers.ts has the same ones. */
  public record Lambda(String name) {
    Object as(Class<?> type) {
      return Proxy.newProxyInstance(Lambda.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, args) -> {
        if (method.isDefault()) return InvocationHandler.invokeDefault(proxy, method, args);
        Object result = apply(args == null ? null : args[0], args == null ? null : args[args.length - 1]);
        if (method.getReturnType() == double.class) return ((Number) result).doubleValue();
        return method.getReturnType() == long.class ? (Object) ((Number) result).longValue() : result;
      });
    }

    Object apply(Object a, Object b) {
      return switch (name) {
        case "same" -> a;
        case "second" -> b;
        case "none" -> null;
        case "seven" -> 7;
        case "isEven" -> (int) a % 2 == 0;
        case "isSmall" -> ((Number) a).doubleValue() < 10;
        case "lastDigit" -> (int) a % 10;
        case "next" -> (int) a + 1;
        case "tenth" -> ((Number) a).doubleValue() / 10;
        case "text" -> String.valueOf(a);
        case "length" -> a.toString().length();
        case "sum" -> (int) a + (int) b;
        case "descending" -> Integer.compare((int) b, (int) a);
        case "byLastDigit" -> (int) a % 10 - (int) b % 10;
        case "twice" -> Stream.of(a, a);
        default -> throw new IllegalStateException(name);
      };
    }
  }

  /** The functions that programs may call. helpers.ts has the same ones, and says what they do. */
  public static class Helpers {
    static File folder;
    static int fileCount;

    public static byte[] hex(String digits) { return HexFormat.of().parseHex(digits); }
    public static byte[] zeros(int count) { return new byte[count]; }
    public static Lambda fn(String name) { return new Lambda(name); }
    public static Object array(String type, Object[] values) {
      var types = Stream.of(short.class, int.class, long.class, float.class, double.class, char.class, boolean.class);
      Object array = Array.newInstance(types.filter(each -> each.getName().equals(type)).findAny().get(), values.length);
      for (int i = 0; i < values.length; i++) Array.set(array, i, type.equals("short") ? asShort((int) values[i]) : values[i]);
      return array;
    }
    public static Object asShort(int value) { return (short) value; }
    public static Object asByte(int value) { return (byte) value; }
    public static int toInt(double value) { return (int) value; }
    public static int toInt(long value) { return (int) value; }
    public static short toShort(double value) { return (short) value; }
    public static short toShort(long value) { return (short) value; }
    public static byte toByte(double value) { return (byte) value; }
    public static byte toByte(long value) { return (byte) value; }
    public static char toChar(double value) { return (char) value; }
    public static char toChar(long value) { return (char) value; }
    public static long toLong(double value) { return (long) value; }
    public static long toBigLong(double value) { return (long) value; }
    public static int intDiv(int a, int b) { return a / b; }
    public static int intRem(int a, int b) { return a % b; }
    public static long longDiv(long a, long b) { return a / b; }
    public static long longRem(long a, long b) { return a % b; }
    public static long shiftLeft(long value, int distance) { return value << distance; }
    public static long shiftRight(long value, int distance) { return value >> distance; }
    public static long shiftRightUnsigned(long value, int distance) { return value >>> distance; }
    public static boolean removeValue(Collection<?> collection, Object value) { return collection.remove(value); }
    public static String decode(byte[] bytes, String charset) throws IOException { return new String(bytes, charset); }
    public static byte[] fromJdk(byte[] bytes) { return bytes; }
    public static boolean same(Object a, Object b) { return a == b; }
    public static String text(Object value) { return String.valueOf(value); }
    public static boolean exceeds(long a, long b) { return a > b; }
    public static Object at(Object[] list, int index) { return list[index]; }
    public static File newFile() { return new File(folder, "jdk-" + fileCount++); }
    public static byte[] contents(File file) throws IOException { return Files.readAllBytes(file.toPath()); }
    public static boolean hasClass(String name) {
      try {
        return classNamed(name) != null;
      } catch (ClassNotFoundException absent) {
        return false;
      }
    }

    public static byte[] filled(int count, int value) {
      var bytes = new byte[count];
      Arrays.fill(bytes, (byte) value);
      return bytes;
    }

    public static byte[] ramp(int count, int step) {
      var bytes = new byte[count];
      for (int i = 0; i < count; i++) bytes[i] = (byte) ((i + 1) * step);
      return bytes;
    }

    public static Map<Object, Object> map(Object[] pairs) {
      var map = new HashMap<>();
      for (int i = 0; i < pairs.length; i += 2) map.put(pairs[i], pairs[i + 1]);
      return map;
    }

    public static File file(byte[] bytes) throws IOException {
      return Files.write(newFile().toPath(), bytes).toFile();
    }

    public static InputStream trickle(byte[] bytes, int most) {
      var source = new ByteArrayInputStream(bytes);
      return new InputStream() {
        @Override public int read() { return source.read(); }
        @Override public int read(byte[] to, int at, int count) { return source.read(to, at, Math.min(count, most)); }
      };
    }

    public static Object read(InputStream stream, int size, int offset, int length) throws IOException {
      var bytes = new byte[size];
      int count = stream.read(bytes, offset, length);
      return count <= 0 ? count : Arrays.copyOfRange(bytes, offset, offset + count);
    }

    public static byte[] written(AudioInputStream stream, AudioFileFormat.Type type) throws IOException {
      var output = new ByteArrayOutputStream();
      return counted(AudioSystem.write(stream, type, output), output.toByteArray());
    }

    public static byte[] saved(AudioInputStream stream, AudioFileFormat.Type type) throws IOException {
      var file = newFile();
      return counted(AudioSystem.write(stream, type, file), contents(file));
    }

    static byte[] counted(int count, byte[] bytes) {
      if (count != bytes.length) throw new IllegalStateException();
      return bytes;
    }

    public static String resultType(Object object, String method) throws NoSuchMethodException {
      return object.getClass().getMethod(method).getReturnType().getSimpleName();
    }

    public static int blockingRead() throws IOException {
      var output = new PipedOutputStream();
      var input = new PipedInputStream(output);
      later(20, () -> { output.write(7); output.close(); });
      return input.read();
    }

    static void later(int millis, AutoCloseable action) {
      new Thread(new FutureTask<>(() -> { pass(millis); action.close(); return null; })).start();
    }

    public static InputStream overridingRead() {
      return new InputStream() { @Override public int read() { return 7; } };
    }

    public static Properties properties(byte[] bytes) throws IOException {
      var properties = new Properties();
      properties.load(new ByteArrayInputStream(bytes));
      return properties;
    }

    public static Line line(Class<?> type) throws LineUnavailableException { return AudioSystem.getLine(new Line.Info(type)); }
    public static void pass(int millis) throws InterruptedException { Thread.sleep(millis); }

    public static StringBuffer events(Line line) {
      var log = new StringBuffer();
      line.addLineListener(event -> log.append(event.getType()).append(' '));
      return log;
    }

    public static String eventsUpTo(StringBuffer log, String type) throws InterruptedException {
      for (int i = 0; i < 2000 && !log.toString().endsWith(type + " "); i++) pass(5);
      String events = log.toString();
      log.setLength(0);
      return events;
    }

    public static boolean keepsInterruptWhileWriting(SourceDataLine line) {
      Thread.currentThread().interrupt();
      int length = 2 * line.getBufferSize();
      return line.write(new byte[length], 0, length) == length & Thread.interrupted();
    }

    public static boolean alwaysRunsAtOnce(Clip clip) throws InterruptedException {
      for (int i = 0; i < 100; i++) {
        clip.start();
        boolean runs = clip.isRunning();
        clip.stop();
        if (!runs) return false;
        pass(20);
      }
      return true;
    }

    public static boolean keepsCountWhenFlushed(TargetDataLine line) {
      later(1000, line::flush);
      return line.read(new byte[384_000], 0, 384_000) > 0;
    }

    public static long heardGain(Clip clip) throws Exception {
      // The sound server's microphone hears its speaker.
      try (var microphone = AudioSystem.getTargetDataLine(clip.getFormat())) {
        microphone.open(clip.getFormat());
        microphone.start();
        clip.loop(Clip.LOOP_CONTINUOUSLY);
        var heard = new byte[4000];
        for (int i = 0; i < 500 && heard[1] == 0; i++) microphone.read(heard, 0, heard.length);
        return 20 * Math.round(Math.log10(heard[1] / 64.0));
      }
    }

    public static boolean loopKeepsProcessAlive(AudioFormat format) throws Exception {
      try (Clip clip = AudioSystem.getClip()) {
        clip.open(format, new byte[4000], 0, 4000);
        clip.loop(Clip.LOOP_CONTINUOUSLY);
        pass(100);
        return Thread.getAllStackTraces().keySet().stream().anyMatch(t -> !t.isDaemon() && !t.getName().equals("main"));
      }
    }
  }

  /** Subclasses that make protected constructors public. */
  public static class Open {
    public static class AudioFileFormatSized extends AudioFileFormat {
      public AudioFileFormatSized(Type type, int bytes, AudioFormat format, int frames) { super(type, bytes, format, frames); }
    }
    public static class MixerInfo extends Mixer.Info {
      public MixerInfo(String name, String vendor, String text, String version) { super(name, vendor, text, version); }
    }
    public static class ReverbType extends javax.sound.sampled.ReverbType {
      public ReverbType(String name, int a, float b, int c, float d, int e) { super(name, a, b, c, d, e); }
    }
    public static class LineEventType extends LineEvent.Type {
      public LineEventType(String name) { super(name); }
    }
    public static class FloatControlType extends FloatControl.Type {
      public FloatControlType(String name) { super(name); }
    }
    public static class BooleanControlType extends BooleanControl.Type {
      public BooleanControlType(String name) { super(name); }
    }
    public static class EnumControlType extends EnumControl.Type {
      public EnumControlType(String name) { super(name); }
    }
    public static class CompoundControlType extends CompoundControl.Type {
      public CompoundControlType(String name) { super(name); }
    }
    public static class FloatControl extends javax.sound.sampled.FloatControl {
      public FloatControl(Type type, float min, float max, float step, int period, float value, String units) {
        super(type, min, max, step, period, value, units);
      }
      public FloatControl(Type type, float min, float max, float step, int period, float value, String units,
          String low, String mid, String high) {
        super(type, min, max, step, period, value, units, low, mid, high);
      }
    }
    public static class BooleanControl extends javax.sound.sampled.BooleanControl {
      public BooleanControl(Type type, boolean value) { super(type, value); }
      public BooleanControl(Type type, boolean value, String on, String off) { super(type, value, on, off); }
    }
    public static class EnumControl extends javax.sound.sampled.EnumControl {
      public EnumControl(Type type, Object[] values, Object value) { super(type, values, value); }
    }
    public static class CompoundControl extends javax.sound.sampled.CompoundControl {
      public CompoundControl(Type type, Control[] members) { super(type, members); }
    }
    /** A line that only has a name. */
    public static class NamedLine implements Line {
      final String name;
      public NamedLine(String name) { this.name = name; }
      @Override public String toString() { return name; }
      public Info getLineInfo() { return new Info(Line.class); }
      public void open() {}
      public void close() {}
      public boolean isOpen() { return false; }
      public Control[] getControls() { return new Control[0]; }
      public boolean isControlSupported(Control.Type type) { return false; }
      public Control getControl(Control.Type type) { throw new IllegalArgumentException(); }
      public void addLineListener(LineListener listener) {}
      public void removeLineListener(LineListener listener) {}
    }
  }
}
