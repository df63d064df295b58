package org.phonarbor.fuzz;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Damages a file in the ways that disks, editors and people do, and in some that only malice would. */
record Mutator(Random random) {
    private static final List<String> NUMBERS = List.of(
            "0",
            "-1",
            "1",
            "2",
            "255",
            "1024",
            "32767",
            "65536",
            "2147483647",
            "99999999999999999999",
            "1e38",
            "1e-46",
            "1e400",
            "NaN",
            "-0.5",
            "0,5",
            "");
    private static final List<String> SIGNS = List.of(
            "\"",
            "'",
            "\\",
            "\n",
            "\t",
            " ",
            "{",
            "}",
            "(",
            ")",
            "[",
            "]",
            "<",
            ">",
            "*",
            "~",
            "=",
            ",",
            ".",
            "-",
            "+",
            "/",
            "../",
            "#",
            "\0",
            "\u00e9",
            "\u00e3\u0081\u0082",
            "%");
    private static final List<Integer> EXTREMES =
            List.of(0, -1, 1, 0x7fffffff, 0x80000000, 0x7fc00000, 0x00ffffff, 0xffffff00, 0x0000ff7f, 0x7fff0000);
    private static final int LONGEST = 400_000;

    byte[] mutate(byte[] seed) {
        String bytes = new String(seed, StandardCharsets.ISO_8859_1);
        for (int changes = 1 + random.nextInt(3); changes > 0 && !bytes.isEmpty(); changes--) {
            bytes = change(bytes);
        }
        return bytes.getBytes(StandardCharsets.ISO_8859_1);
    }

    private String change(String bytes) {
        // Headers are at the start, and matter most.
        int at = random.nextInt(random.nextBoolean() ? bytes.length() : Math.min(bytes.length(), 120));
        int end = Math.min(bytes.length(), at + 1 + random.nextInt(1 << random.nextInt(8)));
        String before = bytes.substring(0, at);
        return switch (random.nextInt(10)) {
            case 0 -> before;
            case 1 -> before + bytes.substring(end);
            case 2 -> before + (char) random.nextInt(256) + bytes.substring(at + 1);
            case 3 -> before + (char) (bytes.charAt(at) ^ 1 << random.nextInt(8)) + bytes.substring(at + 1);
            case 4 ->
                before
                        + new String(
                                ByteBuffer.allocate(4).putInt(pick(EXTREMES)).array(), StandardCharsets.ISO_8859_1)
                        + bytes.substring(Math.min(bytes.length(), at + 4));
            case 5 -> before + repeated(pick(SIGNS)) + bytes.substring(at);
            case 6 -> before + repeated(bytes.substring(at, end)) + bytes.substring(at);
            case 7 -> withLinesChanged(bytes);
            default -> before + bytes.substring(at).replaceFirst("[-\\d][\\d.e+-]*", pick(NUMBERS));
        };
    }

    private String repeated(String piece) {
        return piece.repeat(random.nextInt(8) == 0 ? 1 + random.nextInt(LONGEST / piece.length()) : 1);
    }

    private String withLinesChanged(String bytes) {
        List<String> lines = new ArrayList<>(List.of(bytes.split("\n", -1)));
        String line = lines.get(random.nextInt(lines.size()));
        if (random.nextBoolean()) {
            lines.remove(line);
        }
        if (random.nextBoolean()) {
            lines.add(random.nextInt(lines.size() + 1), line);
        }
        return String.join("\n", lines);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
