package org.phonarbor.launch;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Runs a command in a second Java, with the collector, compiler options and class archive that make it quick. Whatever
 * is unusual about the first Java leaves the command to run there. This code runs before every command, so it avoids
 * lambdas, streams and regular expressions, which are slow to start.
 */
public final class Launcher {
    /**
     * Inner loops are compiled early. The kernels are compiled by themselves, because inside a larger method they may
     * run out of registers.
     */
    private static final List<String> OPTIONS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-XX:+UseTransparentHugePages",
            "-Xlog:disable",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,org.phonarbor.math.VectorKernel::*",
            early("org.phonarbor.math.*"),
            early("org.phonarbor.hmm.Scaled*"),
            early("org.phonarbor.audio.*"),
            early("org.phonarbor.feature.*"),
            early("be.tarsos.*"));

    /** A user who gives any other option has set Java up themselves. */
    private static final List<String> PASSED_ON =
            List.of("-D", "-Xmx", "-Xms", "-Xss", "--add-exports=java.base/jdk.internal.module");

    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private Launcher() {}

    /** The command's exit status; empty if it has not run. */
    public static OptionalInt run(String[] arguments) {
        File jar = new File(System.getProperty("java.class.path")).getAbsoluteFile();
        File java = new File(System.getProperty("java.home"), File.separatorChar == '/' ? "bin/java" : "bin/java.exe");
        if (!isCommand(arguments)
                || !jar.isFile()
                || !java.canExecute()
                || !System.getProperty("java.vm.name").contains("Server VM")
                || !System.getProperty("sun.java.command", "").startsWith(System.getProperty("java.class.path"))) {
            return OptionalInt.empty();
        }
        List<String> command = new ArrayList<>(List.of(java.getPath()));
        command.addAll(OPTIONS);
        for (String option : givenOptions()) {
            if (!isPassedOn(option)) {
                return OptionalInt.empty();
            }
            command.add(option);
        }
        JobSize size = JobSize.of(arguments);
        command.addAll(size.options());
        ClassArchive archive = new ClassArchive(jar, (size == JobSize.SMALL ? "small-" : "") + arguments[0]);
        command.addAll(archive.options());
        command.addAll(
                List.of("-D" + Launched.PARENT + "=" + ProcessHandle.current().pid(), "-jar", jar.getPath()));
        if (!survives(command)) {
            return OptionalInt.empty();
        }
        for (String argument : arguments) {
            command.add(Launched.encode(argument));
        }
        OptionalInt status = await(command);
        archive.finish(java, status.orElse(1) == 0);
        return status;
    }

    /** The window runs long enough as it is. A second process cannot see the first's open files. */
    private static boolean isCommand(String[] arguments) {
        for (String argument : arguments) {
            if (argument.contains("/dev/fd/") || argument.contains("/proc/self/")) {
                return false;
            }
        }
        return arguments.length > 0
                && !arguments[0].startsWith("-")
                && (arguments.length > 1 || !new File(arguments[0]).exists());
    }

    private static String early(String classes) {
        return "-XX:CompileCommand=CompileThresholdScaling," + classes + "::*,0.2";
    }

    private static boolean isPassedOn(String option) {
        for (String start : PASSED_ON) {
            if (option.startsWith(start)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the words reach another process as they are. */
    private static boolean survives(List<String> words) {
        boolean unicode = "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
                && "UTF-8".equals(System.getProperty("file.encoding"));
        String all = String.join(" ", words);
        return all.indexOf('"') < 0
                && (unicode || StandardCharsets.US_ASCII.newEncoder().canEncode(all));
    }

    /** The manifest opens the quick way to them. */
    private static List<String> givenOptions() {
        try {
            return List.of((String[]) Class.forName("jdk.internal.misc.VM")
                    .getMethod("getRuntimeArguments")
                    .invoke(null));
        } catch (ReflectiveOperationException | RuntimeException notOffered) {
            return ManagementFactory.getRuntimeMXBean().getInputArguments();
        }
    }

    private static OptionalInt await(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        for (String variable : OPTION_VARIABLES) {
            if (System.getenv(variable) != null) {
                builder.environment().remove(variable);
            }
        }
        Process child;
        try {
            child = builder.start();
        } catch (IOException | RuntimeException refused) {
            return OptionalInt.empty();
        }
        Runtime.getRuntime().addShutdownHook(new Thread() {
            @Override
            public void run() {
                child.destroy();
                exitOf(child);
            }
        });
        return OptionalInt.of(exitOf(child));
    }

    private static int exitOf(Process child) {
        try {
            return child.waitFor();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            return 1;
        }
    }
}
