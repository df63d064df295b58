package org.phonarbor.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.phonarbor.io.TextFile;

/** What some work took: wall time, and the peak resident memory where the system tells it (0 where not). */
record Cost(double seconds, double megabytes) {
    static final Cost NONE = new Cost(0, 0);

    /** The file in the folder that gets a process's output. */
    static final String OUTPUT = "output.txt";

    private static final int POLL_MILLIS = 200;

    Cost then(Cost next) {
        return new Cost(seconds + next.seconds, Math.max(megabytes, next.megabytes));
    }

    static Cost of(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return new Cost((System.nanoTime() - start) / 1e9, 0);
    }

    /** Runs a process, which must succeed. */
    static Cost of(Path folder, List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(OUTPUT).toFile())
                .start();
        double peak = 0;
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            peak = Math.max(
                    peak,
                    Stream.concat(Stream.of(process.toHandle()), process.children())
                            .mapToDouble(Cost::peakOf)
                            .sum());
        }
        if (process.exitValue() != 0) {
            throw new IOException(command + " failed:\n" + TextFile.read(folder.resolve(OUTPUT)));
        }
        return new Cost((System.nanoTime() - start) / 1e9, peak);
    }

    /**
     * The processor time of all the processes that this one has run and waited for; 0 where the system does not tell
     * it.
     */
    static double processorSeconds() {
        try {
            String status = Files.readString(Path.of("/proc/self/stat"));
            List<String> fields = TextFile.fields(status.substring(status.lastIndexOf(')') + 1));
            // The children's user and system times, in hundredths of a second.
            return (Long.parseLong(fields.get(13)) + Long.parseLong(fields.get(14))) / 100.0;
        } catch (IOException notLinux) {
            return 0;
        }
    }

    private static double peakOf(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(
                            line -> Double.parseDouble(TextFile.fields(line).get(1)) / 1024)
                    .sum();
        } catch (IOException goneOrNotLinux) {
            return 0;
        }
    }
}
