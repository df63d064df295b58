package org.phonarbor.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.InputException;

/**
 * Feeds every parser damaged copies of a sound file. Arguments: a scratch folder, the copies for each, and the first
 * seed. It prints each case that ends in anything but a result or a clear error, and keeps its file.
 */
public final class Fuzzer {
    private static final int PATIENCE_SECONDS = 10;

    private Fuzzer() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]).toAbsolutePath();
        int cases = Integer.parseInt(arguments[1]);
        long first = Long.parseLong(arguments[2]);
        ExecutorService runner = Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work);
            thread.setDaemon(true);
            return thread;
        });
        Set<String> faults = new HashSet<>();
        List<Targets.Target> targets = new Targets(folder).all();
        long refused = 0;
        for (Targets.Target target : targets) {
            byte[] seed = BinaryFile.read(target.file());
            target.parser().accept(target.file());
            for (long number = first; number < first + cases; number++) {
                byte[] damaged =
                        new Mutator(new Random(number * 31 + target.name().hashCode())).mutate(seed);
                Files.write(target.file(), damaged);
                Optional<Throwable> failure =
                        failureOf(runner.submit(() -> target.parser().accept(target.file())));
                if (failure.filter(Fuzzer::isClear).isPresent()) {
                    refused++;
                } else if (failure.isPresent() && faults.add(target.name() + placeOf(failure.get()))) {
                    Path kept = Files.write(folder.resolve("fault-" + faults.size()), damaged);
                    System.out.printf(
                            "%s, seed %d, kept as %s: %.150s at %s%n",
                            target.name(), number, kept, failure.get(), placeOf(failure.get()));
                }
            }
            Files.write(target.file(), seed);
        }
        System.out.printf(
                "%d inputs, %d cases, %d refused, %d faults%n",
                targets.size(), (long) cases * targets.size(), refused, faults.size());
        System.exit(faults.isEmpty() ? 0 : 1);
    }

    private static Optional<Throwable> failureOf(Future<?> parsing) throws InterruptedException {
        try {
            parsing.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            return Optional.empty();
        } catch (ExecutionException failed) {
            return Optional.of(failed.getCause());
        } catch (TimeoutException hung) {
            Thread.getAllStackTraces().values().stream()
                    .filter(stack -> Arrays.toString(stack).contains("FutureTask.run"))
                    .findFirst()
                    .ifPresent(hung::setStackTrace);
            return Optional.of(hung);
        }
    }

    private static boolean isClear(Throwable failure) {
        return failure instanceof InputException input
                && input.problems().stream()
                        .allMatch(problem ->
                                problem.file() != null && !problem.remedy().isBlank());
    }

    private static List<String> placeOf(Throwable failure) {
        return Arrays.stream(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.phonarbor")
                        && !frame.getClassName().endsWith("Problem"))
                .limit(3)
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .toList();
    }
}
