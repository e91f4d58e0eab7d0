import java.io.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;

/**
 * Runs many programs in one JVM, each with a class loader of its own. Its arguments are the folder of classes, the folder
 * of input files, and for each program its main class, its source root and a folder for what it prints and writes.
 */
public class Runner {
    public static void main(String[] args) throws Exception {
        for (int i = 2; i < args.length; i += 3) {
            for (Path input : list(Path.of(args[1]))) Files.copy(input, input.getFileName());
            URL[] classPath = { Path.of(args[0]).toUri().toURL(), Path.of(args[i + 1]).toUri().toURL() };
            try (PrintStream out = new PrintStream(new FileOutputStream(args[i + 2] + ".txt"), true, StandardCharsets.UTF_8)) {
                System.setOut(out);
                run(new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader()), args[i]);
            }
            Path kept = Files.createDirectory(Path.of(args[i + 2]));
            for (Path file : list(Path.of("."))) Files.move(file, kept.resolve(file.getFileName()));
        }
    }

    static void run(ClassLoader loader, String mainClass) throws Exception {
        Thread.currentThread().setContextClassLoader(loader);
        Locale locale = Locale.getDefault();
        var main = loader.loadClass(mainClass).getMethod("main", String[].class);
        main.setAccessible(true);
        main.invoke(null, (Object) new String[0]);
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!thread.isDaemon() && thread != Thread.currentThread()) thread.join();
        }
        Locale.setDefault(locale);
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.collect(Collectors.toList());
        }
    }
}
