package org.phonarbor.launch;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** The side of the Java that {@link Launcher} has started. */
public final class Launched {
    /** The system property with the launcher's process number. */
    static final String PARENT = "phonarbor.launcher";

    /** A new Java takes longer than this to reach a project's lock, so a killed command never holds up the next. */
    private static final long WATCH_NANOS = 25_000_000;

    private static final int KILLED = 137;

    private Launched() {}

    public static boolean isThisProcess() {
        return System.getProperty(PARENT) != null;
    }

    /** Makes this process end with its launcher, and returns the arguments as the user gave them. */
    public static String[] begin(String[] encoded) {
        Thread watch = new Thread(Launched::followParent, "phonarbor-launcher");
        watch.setDaemon(true);
        watch.start();
        return Arrays.stream(encoded)
                .map(argument -> URLDecoder.decode(argument.substring(1), StandardCharsets.UTF_8))
                .toArray(String[]::new);
    }

    /** In this form no system expands an argument, recodes it or drops an empty one. */
    static String encode(String argument) {
        return ":" + URLEncoder.encode(argument, StandardCharsets.UTF_8).replace("*", "%2A");
    }

    private static void followParent() {
        long parent = Long.getLong(PARENT);
        // Where the system does not tell a process's parent, the command must still run.
        if (!isParent(parent)
                && (ProcessHandle.of(parent).isPresent()
                        || ProcessHandle.current().info().command().isEmpty())) {
            return;
        }
        while (isParent(parent)) {
            LockSupport.parkNanos(WATCH_NANOS);
        }
        Runtime.getRuntime().halt(KILLED);
    }

    /** Unix gives an orphan a new parent at once. Windows keeps the number of the one that has ended. */
    private static boolean isParent(long pid) {
        return ProcessHandle.current()
                .parent()
                .filter(parent -> parent.pid() == pid && parent.isAlive())
                .isPresent();
    }
}
