import java.io.*;
import java.lang.reflect.InvocationTargetException;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;

/**
 * Plays the scenes of scenes.ts on the JDK. conductor.ts is its counterpart, and says what a scene is.
 *
 * <p>Nothing tells when real threads have come to rest. So each step comes with the snapshot that our side saw, and the
 * conductor waits until it sees the same and no thread is running. It prints what it saw last, one line for each step.
 */
public class Conductor {
  static final long PATIENCE_NANOS = 10_000_000_000L;
  static int disagreementCount;

  final Map<String, Object> variables = Collections.synchronizedMap(new HashMap<>());
  final ThreadGroup group = new ThreadGroup("main");
  final List<Player> players = new ArrayList<>();
  final Object monitor = new Object();

  class Player extends Thread {
    final Semaphore cue = new Semaphore(0);
    volatile String statement;
    volatile String outcome = "idle";

    Player() {
      setDaemon(true);
    }

    @Override
    public void run() {
      obey();
    }

    /** `enter()` goes on obeying inside a synchronized block, until `leave()`. */
    void obey() {
      while (true) {
        cue.acquireUninterruptibly();
        if (statement.startsWith("_ hleave")) return;
        if (statement.startsWith("_ henter")) {
          synchronized (monitor) {
            outcome = "entered";
            obey();
          }
          outcome = "left";
        } else outcome = perform(statement);
      }
    }

    String status() {
      String done = outcome;
      return done != null ? done : getState().name().replace("TIMED_", "");
    }
  }

  public static class Monitor {
    Object lock;

    public void await(int millis) throws InterruptedException {
      lock.wait(millis);
    }

    public void signal() {
      lock.notify();
    }

    public void signalAll() {
      lock.notifyAll();
    }

    public boolean isHeld() {
      return Thread.holdsLock(lock);
    }
  }

  Conductor() {
    var gate = new Semaphore(0, true);
    var view = new Monitor();
    view.lock = monitor;
    variables.put("monitor", view);
    variables.put("gate", gate);
    variables.put("quick", (Callable<Integer>) () -> 7);
    variables.put("gated", (Callable<Integer>) () -> { gate.acquire(); return 8; });
    variables.put("failing", (Callable<Integer>) () -> { throw new IllegalStateException(); });
    variables.put("chore", (Runnable) () -> {});
    variables.put("increment", (Function<Object, Object>) value -> value instanceof Integer i ? i + 1 : 0);
    variables.put("explode", (Function<Object, Object>) value -> { throw new ArithmeticException(); });
    variables.put("ignore", (Consumer<Object>) value -> {});
    variables.put("describe", (Function<Object, Object>) Conductor::show);
    variables.put("describeBoth", (BiFunction<Object, Object, Object>) (a, b) -> show(a) + "+" + show(b));
    variables.put("ignoreBoth", (BiConsumer<Object, Object>) (a, b) -> {});
    variables.put("explodeOnBoth", (BiConsumer<Object, Object>) (a, b) -> { throw new ArithmeticException(); });
    variables.put("toFirst", (Function<Object, Object>) value -> variables.get("f0"));
  }

  static String show(Object value) {
    if (value instanceof Throwable error) {
      return error.getClass().getSimpleName() + (error.getCause() == null ? "" : "<" + show(error.getCause()));
    }
    if (value instanceof List<?> list) return list.size() + " elements";
    boolean isPlain = value == null || value instanceof Number || value instanceof Boolean || value instanceof String;
    return isPlain ? String.valueOf(value) : "object";
  }

  String perform(String statement) {
    var interpreter = new Interpreter();
    synchronized (variables) {
      interpreter.variables.putAll(variables);
    }
    interpreter.tokens = List.of(statement.split(" ")).iterator();
    String name = interpreter.tokens.next();
    try {
      Object value = interpreter.evaluate();
      if (!name.equals("_")) variables.put(name, value);
      return show(value);
    } catch (InvocationTargetException thrown) {
      return "throws " + show(thrown.getCause());
    } catch (Exception fault) {
      return "The conductor can't run " + statement + ": " + fault;
    }
  }

  String snapshot(String own, String[] probes) {
    var parts = new ArrayList<>(List.of(own));
    for (Player player : players) parts.add(player.status());
    for (String probe : probes) if (!probe.isEmpty()) parts.add(perform(probe));
    return String.join(" | ", parts);
  }

  boolean isAtRest() {
    var threads = new Thread[100];
    return Arrays.stream(threads, 0, group.enumerate(threads))
        .noneMatch(thread -> thread != Thread.currentThread() && thread.getState() == Thread.State.RUNNABLE);
  }

  /** The fields are the number of players, the probes, and for each step its player, statement and snapshot. */
  List<String> play(String[] fields) throws InterruptedException {
    for (int i = 0; i < Integer.parseInt(fields[0]); i++) {
      var player = new Player();
      players.add(player);
      variables.put("t" + i, player);
      player.start();
    }
    var seen = new ArrayList<String>();
    String[] probes = fields[1].split(";");
    for (int i = 2; i < fields.length; i += 3) {
      int who = Integer.parseInt(fields[i]);
      String own = "-", expected = fields[i + 2];
      if (who < 0) own = perform(fields[i + 1]);
      else {
        Player player = players.get(who);
        player.outcome = null;
        player.statement = fields[i + 1];
        player.cue.release();
        while (player.cue.availablePermits() > 0) Thread.yield();
      }
      if (expected.equals("set-up")) {
        seen.add(own.startsWith("The conductor") ? own : expected);
        continue;
      }
      String snapshot = null;
      long deadline = System.nanoTime() + (disagreementCount < 3 ? PATIENCE_NANOS : PATIENCE_NANOS / 100);
      for (int agreedCount = 0; agreedCount < 2 && System.nanoTime() < deadline; ) {
        java.util.concurrent.locks.LockSupport.parkNanos(100_000);
        snapshot = snapshot(own, probes);
        agreedCount = snapshot.equals(expected) && isAtRest() ? agreedCount + 1 : 0;
      }
      seen.add(snapshot);
      if (!expected.equals(snapshot)) {
        disagreementCount++;
        break;
      }
    }
    return seen;
  }

  public static void main(String[] args) throws Exception {
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      var conductor = new Conductor();
      String[] fields = line.split("\t");
      var task = new FutureTask<>(() -> conductor.play(fields));
      // The players and the pools' threads join the group of the thread that makes them.
      new Thread(conductor.group, task).start();
      System.out.println(String.join("\t", task.get()));
    }
    System.exit(0);
  }
}
