package org.phonarbor.launch;

import java.io.File;
import java.util.List;

/** Tells the commands that end before Java's optimising compiler, or the vector kernel that needs it, would pay. */
final class SmallJob {
    static final List<String> OPTIONS = List.of("-XX:TieredStopAtLevel=1", "-Dphonarbor.kernel=plain");

    /** About half a minute of plain sound, or a minute of FLAC. */
    private static final long MAX_BYTES = 1 << 20;

    /** Each file counts as at least this, which also ends the look into a large folder early. */
    private static final long BYTES_PER_FILE = 1 << 14;

    private SmallJob() {}

    static boolean is(String[] arguments) {
        if (!arguments[0].equals("align")) {
            return List.of("new", "settings").contains(arguments[0]);
        }
        List<String> words = List.of(arguments);
        int corpus = words.indexOf("--corpus") + 1;
        return corpus > 0
                && corpus < words.size()
                && !words.contains("--dictionary")
                && !words.contains("--correlation")
                && roomAfter(new File(words.get(corpus)), MAX_BYTES) > 0;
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
