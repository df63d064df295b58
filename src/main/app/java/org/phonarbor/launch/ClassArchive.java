package org.phonarbor.launch;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Folders;
import org.phonarbor.io.UserFolder;

/**
 * Java's archive of the classes that a command loads, which spares reading and checking them again. A short command
 * lists its classes as it first runs, and an archive is then made of them in the user's cache. The others borrow one.
 *
 * <p>An archive that a running Java writes at its exit would be simpler. But Java 17 stores the compiler's marks in it,
 * and never optimises a method again that was waiting for the compiler (JDK-8306460) or was excluded from it.
 */
final class ClassArchive {
    /** Those that load the most come first. */
    private static final List<String> MAKERS = List.of("align", "recognize", "check", "small-align", "small-new");

    private static final int MOST_KEPT = 8;
    private static final long ROOM_NEEDED = 500L << 20;

    private final File folder = UserFolder.cache().resolve("classes").toFile();
    private final File jar;
    private final String suffix;
    private final String command;
    private @Nullable File list;

    ClassArchive(File jar, String command) {
        this.jar = jar;
        this.command = command;
        String build = jar + " " + jar.length() + " " + jar.lastModified() + System.getProperty("java.home")
                + System.getProperty("java.vm.version");
        suffix = "-" + Integer.toHexString(build.hashCode()) + "-";
    }

    /** The options that use an archive, or make one. Java ignores one that does not fit. */
    List<String> options() {
        // A Java without an archive of its own may be unable to use any.
        if (!System.getProperty("java.vm.info", "").contains("sharing")
                || folder.getPath().contains(File.pathSeparator)) {
            return List.of();
        }
        if (MAKERS.contains(command)
                && find(command) == null
                && (folder.isDirectory() || folder.mkdirs())
                && folder.canWrite()
                && folder.getUsableSpace() > ROOM_NEEDED) {
            list = new File(folder, ProcessHandle.current().pid() + ".list");
            return List.of("-XX:DumpLoadedClassList=" + list);
        }
        for (String maker : MAKERS.contains(command) ? List.of(command) : MAKERS) {
            File archive = find(maker);
            if (archive != null) {
                return List.of("-XX:+VerifySharedSpaces", "-XX:SharedArchiveFile=" + archive);
            }
        }
        return List.of();
    }

    /** A command that failed has loaded too little to be worth keeping. */
    void finish(File java, boolean succeeded) {
        if (list == null) {
            return;
        }
        File draft = new File(list + ".draft");
        if (succeeded) {
            write(java, list, draft);
        }
        discard(list);
        discard(draft);
        Arrays.stream(requireNonNullElse(folder.listFiles(), new File[0]))
                .map(file -> Map.entry(-file.lastModified(), file))
                .sorted(Map.Entry.comparingByKey())
                .skip(MOST_KEPT)
                .forEach(old -> discard(old.getValue()));
    }

    private void write(File java, File classes, File draft) {
        try {
            Process dump = new ProcessBuilder(
                            java.getPath(),
                            "-Xshare:dump",
                            "-XX:+UseSerialGC",
                            "-XX:SharedClassListFile=" + classes,
                            "-XX:SharedArchiveFile=" + draft,
                            "-cp",
                            jar.getPath())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            // After a failure an empty file stands in, which Java ignores, so that no later command waits for another.
            if (dump.waitFor() != 0 || !draft.renameTo(fileOf(command, draft.length()))) {
                Files.createFile(fileOf(command, 0).toPath());
            }
        } catch (IOException refused) {
            // The command has done its work, and only starts a little slower the next time.
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** Java writes an archive read-only, and Windows does not delete such a file. */
    private static void discard(File file) {
        if (file.setWritable(true)) {
            Folders.discard(file.toPath());
        }
    }

    /**
     * Java maps an archive before it checks it, and crashes if it is cut short. So its name says how long it must be.
     */
    private File fileOf(String maker, long length) {
        return new File(folder, maker + suffix + length + ".jsa");
    }

    private @Nullable File find(String maker) {
        File found = null;
        for (File file : requireNonNullElse(folder.listFiles(), new File[0])) {
            if (file.equals(fileOf(maker, file.length()))) {
                found = file;
            } else if (file.getName().startsWith(maker + suffix)) {
                discard(file);
            }
        }
        return found;
    }
}
