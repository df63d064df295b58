package org.phonarbor;

import org.phonarbor.cli.Terminal;

/** The entry point. It does not extend JavaFX's {@code Application}, so that it can start from the class path. */
public final class Phonarbor {
    private Phonarbor() {}

    public static void main(String[] arguments) {
        System.exit(Terminal.ofProcess().run(arguments));
    }
}
