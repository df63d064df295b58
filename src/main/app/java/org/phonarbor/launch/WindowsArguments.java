package org.phonarbor.launch;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Java on Windows gets its arguments in the system's old code page, which turns phonetic letters into question marks.
 * The download's launchers therefore repeat them in a variable, which Java reads whole.
 */
public final class WindowsArguments {
    private static final String VARIABLE = "PHONARBOR_ARGUMENTS";

    private WindowsArguments() {}

    public static String[] restored(String[] arguments) {
        String line = File.separatorChar == '\\' ? System.getenv(VARIABLE) : null;
        return line == null ? arguments : restored(arguments, line);
    }

    /** Only an argument that is not ASCII is replaced, and none if the two disagree, as after a wildcard. */
    static String[] restored(String[] arguments, String line) {
        List<String> typed = split(line);
        String[] restored = arguments.clone();
        for (int i = 0; typed.size() == arguments.length && i < arguments.length; i++) {
            if (!StandardCharsets.US_ASCII.newEncoder().canEncode(typed.get(i))
                    && typed.get(i).contains("*") == arguments[i].contains("*")) {
                restored[i] = typed.get(i);
            }
        }
        return restored;
    }

    /** By Windows's rules: quotes keep spaces, and backslashes escape only before a quote. */
    private static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean begun = false;
        boolean quoted = false;
        int slashes = 0;
        for (char letter : (line + " ").toCharArray()) {
            boolean separates = !quoted && (letter == ' ' || letter == '\t');
            if (letter == '"') {
                word.setLength(word.length() - (slashes + 1) / 2);
                word.append(slashes % 2 == 1 ? "\"" : "");
                quoted ^= slashes % 2 == 0;
            } else if (!separates) {
                word.append(letter);
            } else if (begun) {
                words.add(word.toString());
                word.setLength(0);
            }
            begun = !separates;
            slashes = letter == '\\' ? slashes + 1 : 0;
        }
        return words;
    }
}
