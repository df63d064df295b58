package org.phonarbor.launch;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.UserFolder;
import org.phonarbor.message.InputException;

/** How long a command will run, which decides how much of its code is worth Java's optimising compiler. */
enum JobSize {
    /** It ends before that compiler, or the vector kernel that needs it, would pay. */
    SMALL,

    /** Only the inner loops pay. */
    MEDIUM,

    LARGE;

    /** About half a minute of plain sound, or a minute of FLAC. */
    private static final long SMALL_BYTES = 1 << 20;

    private static final long MEDIUM_BYTES = 12 << 20;

    /** Each file counts as at least this, which also ends the look into a large folder early. */
    private static final long BYTES_PER_FILE = 1 << 14;

    private static final String INNER_LOOPS_ONLY = """
            [{match: ["org/phonarbor/math/*.*", "org/phonarbor/audio/*.*", "be/tarsos/*.*",
                "org/phonarbor/feature/Framer.*", "org/phonarbor/feature/Spectrum.*"], c2: {Exclude: false}},
             {match: "*.*", c2: {Exclude: true}}]
            """;

    static JobSize of(String[] arguments) {
        if (!arguments[0].equals("align")) {
            return List.of("new", "settings").contains(arguments[0]) ? SMALL : LARGE;
        }
        List<String> words = List.of(arguments);
        int corpus = words.indexOf("--corpus") + 1;
        if (corpus == 0
                || corpus == words.size()
                || words.contains("--dictionary")
                || words.contains("--correlation")) {
            return LARGE;
        }
        long bytes = MEDIUM_BYTES - roomAfter(new File(words.get(corpus)), MEDIUM_BYTES);
        return bytes < SMALL_BYTES ? SMALL : bytes < MEDIUM_BYTES && !words.contains("--adapt") ? MEDIUM : LARGE;
    }

    List<String> options() {
        if (this == SMALL) {
            return List.of("-XX:TieredStopAtLevel=1", "-Dphonarbor.kernel=plain");
        }
        File directives = UserFolder.cache().resolve("compiler.json").toFile();
        if (this == MEDIUM && isWritten(directives)) {
            return List.of(
                    "-XX:+UnlockDiagnosticVMOptions",
                    "-XX:-DisplayVMOutput",
                    "-XX:CompilerDirectivesFile=" + directives);
        }
        // The optimising compiler waits four times as long as usual, since it takes a core from the work.
        return List.of(
                "-XX:Tier4InvocationThreshold=20000",
                "-XX:Tier4MinInvocationThreshold=2400",
                "-XX:Tier4CompileThreshold=60000",
                "-XX:Tier4BackEdgeThreshold=160000");
    }

    /** Java takes such directives only from a file, and does not start if that is damaged. */
    private static boolean isWritten(File directives) {
        try (InputStream in = new FileInputStream(directives)) {
            if (INNER_LOOPS_ONLY.equals(new String(in.readAllBytes(), StandardCharsets.US_ASCII))) {
                return true;
            }
        } catch (IOException missing) {
            // It is written below.
        }
        try {
            AtomicFile.writeText(directives.toPath(), INNER_LOOPS_ONLY);
            return true;
        } catch (InputException readOnly) {
            return false;
        }
    }

    private static long roomAfter(File file, long room) {
        File[] inside = file.listFiles();
        // Compressed sound holds several times the speech of plain sound.
        boolean plain = file.getName().endsWith(".wav") || file.getName().endsWith(".flac");
        long left = room - Math.max(BYTES_PER_FILE, inside != null ? 0 : file.length() * (plain ? 1 : 4));
        for (int i = 0; inside != null && i < inside.length && left > 0; i++) {
            left = roomAfter(inside[i], left);
        }
        return left;
    }
}
