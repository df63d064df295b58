package org.phonarbor.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An installed HTK, found through HTK_BIN. Tests that need it are skipped without it. */
public final class Htk {
    private Htk() {}

    public static void assumeInstalled() {
        assumeTrue(!System.getenv().getOrDefault("HTK_BIN", "").isBlank(), "HTK_BIN is not set");
    }

    /** Runs a command of words separated by spaces, demands success, and returns what it printed. */
    public static String run(Path folder, String command) throws IOException, InterruptedException {
        assumeInstalled();
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        words.set(0, Path.of(System.getenv("HTK_BIN"), words.get(0)).toString());
        return Programs.run(folder, words);
    }
}
