package org.phonarbor.io;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Makes file names of ids, speakers and variants. A name changes only where the system would refuse it, or would take
 * it for another that differs in letter case.
 */
public final class FileNames {
    private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\\..*)?");
    private static final Pattern FORBIDDEN = Pattern.compile("[<>:\"|?*\\\\\\p{Cntrl}]|[. ]$");

    private FileNames() {}

    /** The file for a name, whose parts are separated by slashes. */
    public static Path in(Path folder, String name) {
        return in(folder, name, File.separatorChar == '\\');
    }

    static Path in(Path folder, String name, boolean windows) {
        Path path = folder;
        for (String part : name.split("/", -1)) {
            boolean refused = windows
                    && (DEVICE.matcher(part).matches()
                            || FORBIDDEN.matcher(part).find());
            Path marked = path.resolve(marked(part));
            path = refused || Files.exists(marked) || isAnothers(path.resolve(part)) ? marked : path.resolve(part);
        }
        return path;
    }

    /** The name that a file was made for, if only its letter case or a device's name made it differ. */
    public static String unmarked(Path file) {
        String name = Folders.nameOf(file);
        String plain = name.replaceFirst("~\\p{XDigit}{1,8}(?=\\.|$)", "");
        return marked(plain).equals(name) ? plain : name;
    }

    /** A mark of the exact name goes before the first dot, so that the ending stays and no device is named. */
    private static String marked(String name) {
        String legal = FORBIDDEN.matcher(name).replaceAll("_");
        int end = legal.indexOf('.') > 0 ? legal.indexOf('.') : legal.length();
        return legal.substring(0, end) + "~" + Integer.toHexString(name.hashCode()) + legal.substring(end);
    }

    private static boolean isAnothers(Path path) {
        String wanted = TextFile.composed(Folders.nameOf(path));
        String found = TextFile.composed(Folders.nameOf(Folders.real(path)));
        return found.equalsIgnoreCase(wanted) && !found.equals(wanted);
    }
}
