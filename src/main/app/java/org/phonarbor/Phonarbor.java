package org.phonarbor;

import java.util.OptionalInt;
import org.phonarbor.cli.Terminal;
import org.phonarbor.launch.Launched;
import org.phonarbor.launch.Launcher;
import org.phonarbor.launch.WindowsArguments;

/** The entry point. It does not extend JavaFX's {@code Application}, so that it can start from the class path. */
public final class Phonarbor {
    private Phonarbor() {}

    public static void main(String[] given) {
        if (Launched.isThisProcess()) {
            System.exit(Terminal.ofProcess().run(Launched.begin(given)));
        }
        String[] arguments = WindowsArguments.restored(given);
        OptionalInt status = Launcher.run(arguments);
        System.exit(
                status.isPresent() ? status.getAsInt() : Terminal.ofProcess().run(arguments));
    }
}
