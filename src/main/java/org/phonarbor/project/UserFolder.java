package org.phonarbor.project;

import java.io.File;
import java.nio.file.Path;
import org.apiguardian.api.API;

/** Where Phonarbor keeps what belongs to the user and to no one project. */
public final class UserFolder {
    private UserFolder() {}

    /** {@code Phonarbor} in the home folder, or the system property {@code phonarbor.home}. */
    public static Path path() {
        return Path.of(
                System.getProperty("phonarbor.home", System.getProperty("user.home") + File.separator + "Phonarbor"));
    }

    /** For what can be made again, and belongs to no project. */
    @API(status = API.Status.INTERNAL)
    public static Path cache() {
        return path().resolve(".cache");
    }
}
