package org.phonarbor.launch;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Folders;
import org.phonarbor.project.UserFolder;

/**
 * Java's archive of the classes that a command loads, which spares reading and checking them again. A short command
 * makes one as it first ends, in the user's cache. The others borrow one, since writing it would delay a kill.
 */
final class ClassArchive {
    /** Those that load the most come first. */
    private static final List<String> MAKERS = List.of("align", "recognize", "check", "small-align", "small-new");

    private static final int MOST_KEPT = 8;
    private static final long ROOM_NEEDED = 500L << 20;

    private final File folder = UserFolder.cache().resolve("classes").toFile();
    private final String suffix;
    private final String command;
    private @Nullable File draft;

    ClassArchive(File jar, String command) {
        this.command = command;
        String build = jar + " " + jar.length() + " " + jar.lastModified() + System.getProperty("java.home")
                + System.getProperty("java.vm.version");
        suffix = "-" + Integer.toHexString(build.hashCode()) + ".jsa";
    }

    /** The options that use an archive, or make one. Java ignores one that does not fit. */
    List<String> options() {
        // An archive extends Java's own, which some builds lack.
        if (!System.getProperty("java.vm.info", "").contains("sharing")
                || folder.getPath().contains(File.pathSeparator)) {
            return List.of();
        }
        if (MAKERS.contains(command)
                && !fileOf(command).isFile()
                && (folder.isDirectory() || folder.mkdirs())
                && folder.canWrite()
                && folder.getUsableSpace() > ROOM_NEEDED) {
            draft = new File(folder, ProcessHandle.current().pid() + ".draft");
            return List.of("-XX:ArchiveClassesAtExit=" + draft);
        }
        for (String maker : MAKERS.contains(command) ? List.of(command) : MAKERS) {
            if (fileOf(maker).isFile()) {
                return List.of("-XX:+VerifySharedSpaces", "-XX:SharedArchiveFile=" + fileOf(maker));
            }
        }
        return List.of();
    }

    /** A command that failed has loaded too little to be worth keeping. */
    void finish(boolean succeeded) {
        if (draft == null) {
            return;
        }
        if (!succeeded || !draft.renameTo(fileOf(command))) {
            discard(draft);
        }
        Arrays.stream(requireNonNullElse(folder.listFiles(), new File[0]))
                .map(file -> Map.entry(-file.lastModified(), file))
                .sorted(Map.Entry.comparingByKey())
                .skip(MOST_KEPT)
                .forEach(old -> discard(old.getValue()));
    }

    /** Java writes an archive read-only, and Windows does not delete such a file. */
    private static void discard(File file) {
        if (file.setWritable(true)) {
            Folders.discard(file.toPath());
        }
    }

    private File fileOf(String maker) {
        return new File(folder, maker + suffix);
    }
}
