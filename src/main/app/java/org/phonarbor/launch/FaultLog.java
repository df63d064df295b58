package org.phonarbor.launch;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.UserFolder;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.message.InputException;

/** The file in the user's folder that keeps Phonarbor's own faults, for a bug report. Nothing is sent anywhere. */
public final class FaultLog {
    private static final int MAX_CHARACTERS = 200_000;
    private static final int REPORTED_CHARACTERS = 12_000;
    private static final int MAX_CAUSES = 4;
    private static final int MAX_FRAMES = 15;

    private FaultLog() {}

    public static Path file() {
        return UserFolder.path().resolve("log.txt");
    }

    /** Adds a fault at the end. The oldest give way, so the file stays small. */
    public static synchronized void add(Throwable fault) {
        // The top of a trace says what went wrong, and a whole one would push that out of a report.
        String trace = Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .map(cause -> cause
                        + Arrays.stream(cause.getStackTrace())
                                .limit(MAX_FRAMES)
                                .map(frame -> "\n\tat " + frame)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\nCaused by: "));
        try {
            AtomicFile.writeText(file(), endOf(read() + Instant.now() + " " + trace + "\n", MAX_CHARACTERS));
        } catch (InputException readOnly) {
            // The fault itself has been shown, and is what matters.
        }
    }

    /**
     * The version, the system and the latest faults. The home folder, which often has the user's name, is written as ~.
     */
    public static String report() {
        Runtime runtime = Runtime.getRuntime();
        String details = String.join(
                "\n",
                "Phonarbor "
                        + requireNonNullElse(FaultLog.class.getPackage().getImplementationVersion(), "(unpackaged)"),
                "Java " + Runtime.version() + ", " + System.getProperty("java.vendor"),
                System.getProperty("os.name") + " " + System.getProperty("os.version") + ", "
                        + System.getProperty("os.arch"),
                runtime.availableProcessors() + " cores, " + (runtime.maxMemory() >> 20) + " MB, "
                        + MixtureMath.describeKernel(),
                "File names: " + System.getProperty("sun.jnu.encoding") + ", " + Locale.getDefault(),
                "",
                endOf(read(), REPORTED_CHARACTERS));
        String home = System.getProperty("user.home");
        return home.length() > 1 ? details.replace(home, "~") : details;
    }

    private static String read() {
        try {
            return new String(Files.readAllBytes(file()), StandardCharsets.UTF_8);
        } catch (IOException noneYet) {
            return "";
        }
    }

    private static String endOf(String text, int length) {
        return text.substring(Math.max(0, text.length() - length));
    }
}
