package org.phonarbor;

import java.util.OptionalInt;
import org.phonarbor.cli.Terminal;
import org.phonarbor.launch.Launched;
import org.phonarbor.launch.Launcher;

/** The entry point. It does not extend JavaFX's {@code Application}, so that it can start from the class path. */
public final class Phonarbor {
    private Phonarbor() {}

    public static void main(String[] arguments) {
        if (Launched.isThisProcess()) {
            System.exit(Terminal.ofProcess().run(Launched.begin(arguments)));
        }
        OptionalInt status = Launcher.run(arguments);
        System.exit(
                status.isPresent() ? status.getAsInt() : Terminal.ofProcess().run(arguments));
    }
}
