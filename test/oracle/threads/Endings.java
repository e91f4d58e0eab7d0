import java.io.*;
import java.util.*;
import java.util.concurrent.*;

/** The ways in which a program ends. endings.ts has the same programs, and the argument names one. */
public class Endings {
  interface Body {
    void run() throws Exception;
  }

  static Thread thread(String name, Body body) {
    return new Thread(() -> {
      try {
        body.run();
      } catch (RuntimeException unchecked) {
        throw unchecked;
      } catch (Exception checked) {
        throw new RuntimeException(checked);
      }
    }, name);
  }

  static void daemon(Body body) {
    var thread = thread("daemon", body);
    thread.setDaemon(true);
    thread.start();
  }

  static void hook(Body body) {
    Runtime.getRuntime().addShutdownHook(thread("hook", body));
  }

  static void say(Object text) {
    System.out.println(text);
  }

  static void attempt(Body body) {
    try {
      body.run();
    } catch (Exception refused) {
      say(refused);
    }
  }

  public static void main(String[] args) throws Exception {
    Thread main = Thread.currentThread();
    switch (args[0]) {
      case "threadOutlivesMain" -> {
        hook(() -> say("hook"));
        thread("late", () -> { main.join(); Thread.sleep(50); say("late " + main.isAlive()); }).start();
        say(main + " " + main.getId());
      }
      case "daemonsAreCutOff" -> {
        daemon(() -> { try { Thread.sleep(3_600_000); } finally { say("finally"); } });
        daemon(() -> { while (true) Thread.yield(); });
        Thread.sleep(20);
        say("done");
      }
      case "mainThrows" -> {
        hook(() -> say("hook"));
        thread("late", () -> { main.join(); say("late"); }).start();
        throw new IllegalStateException("broken", new IOException("disk"));
      }
      case "threadThrows" -> {
        var thread = thread("worker", () -> { throw new IOException("100% %s"); });
        thread.start();
        thread.join();
        say("done");
      }
      case "handlers" -> {
        Thread.setDefaultUncaughtExceptionHandler((t, e) -> say("default " + t.getName() + " " + e + " " + t.isAlive()));
        var thread = thread("worker", () -> { throw new ArithmeticException("own"); });
        thread.setUncaughtExceptionHandler((t, e) -> say(Thread.currentThread().getName() + " " + e));
        thread.start();
        thread.join();
        throw new IllegalArgumentException("main");
      }
      case "exitNeverReturns" -> {
        hook(() -> say("hook"));
        thread("other", () -> Thread.sleep(3_600_000)).start();
        try {
          System.exit(3);
        } finally {
          say("finally");
        }
      }
      case "exitWaitsForHooks" -> {
        var stop = new CountDownLatch(1);
        var worker = thread("worker", () -> { stop.await(); Thread.sleep(20); say("saved"); });
        worker.start();
        hook(() -> { stop.countDown(); worker.join(); say("hook"); attempt(() -> hook(() -> {})); });
        Executors.newSingleThreadExecutor().submit(() -> { System.exit(259); say("after"); });
        main.join();
      }
      case "halt" -> {
        hook(() -> say("hook"));
        Runtime.getRuntime().halt(4);
      }
      case "hookRules" -> {
        var removed = thread("removed", () -> say("removed"));
        Runtime.getRuntime().addShutdownHook(removed);
        attempt(() -> Runtime.getRuntime().addShutdownHook(removed));
        attempt(() -> Runtime.getRuntime().addShutdownHook(main));
        say(Runtime.getRuntime().removeShutdownHook(removed) + " " + Runtime.getRuntime().removeShutdownHook(removed));
        hook(() -> { throw new IllegalStateException("in the hook"); });
      }
      case "signal" -> {
        hook(() -> { Thread.sleep(20); say("hook"); });
        say("ready");
        main.join();
      }
      case "poolKeepsRunning" -> {
        var pool = Executors.newSingleThreadExecutor();
        pool.execute(() -> { throw new IllegalStateException("task"); });
        say(pool.submit(() -> Thread.currentThread().getName()).get());
        daemon(() -> { main.join(); Thread.sleep(100); say("shutting down"); pool.shutdown(); });
      }
      case "delayedTaskOutlivesShutdown" -> {
        var pool = Executors.newScheduledThreadPool(1);
        pool.schedule(() -> say("delayed"), 100, TimeUnit.MILLISECONDS);
        pool.scheduleAtFixedRate(() -> say("periodic"), 1, 1, TimeUnit.HOURS);
        pool.shutdown();
      }
      case "timerRunsUntilCancelled" -> {
        var timer = new Timer();
        timer.scheduleAtFixedRate(new TimerTask() {
          int count;

          public void run() {
            say(Thread.currentThread().getName() + " " + ++count);
            if (count < 3) return;
            say(cancel() + " " + cancel());
            attempt(() -> timer.schedule(this, 1));
            timer.cancel();
            attempt(() -> timer.schedule(this, 1));
          }
        }, 10, 10);
      }
      case "timerDiesOfATask" -> new Timer("clock").schedule(new TimerTask() {
        public void run() {
          throw new IllegalStateException("task");
        }
      }, 0, 10);
      case "pipeOutlivesAThread" -> {
        var output = new PipedOutputStream();
        var input = new PipedInputStream(output);
        var writer = thread("writer", () -> output.write(7));
        writer.start();
        writer.join();
        say(input.read());
        attempt(input::read);
        var reader = thread("reader", input::read);
        output.write(8);
        reader.start();
        reader.join();
        attempt(() -> output.write(9));
      }
      case "longOutput" -> {
        for (int i = 0; i < 2000; i++) say("line ".repeat(100) + i);
        System.exit(2);
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
  }
}
