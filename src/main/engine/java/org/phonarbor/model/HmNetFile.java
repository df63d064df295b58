package org.phonarbor.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.phonarbor.hmnet.HmNet;
import org.phonarbor.hmnet.NetState;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.TextFile;

/** The growth of an HMnet as a table, with a row for each state that it has had. A lone {@code -} is no context. */
public final class HmNetFile {
    public static final String NAME = "hmnet.tsv";

    private static final String NO_CONTEXT = "-";

    private HmNetFile() {}

    public static String toText(HmNet net) {
        return net.history().stream()
                .map(state -> String.join(
                                "\t",
                                Integer.toString(state.born()),
                                state.phone(),
                                Decimals.plain(state.from()),
                                Decimals.plain(state.to()),
                                textOf(state.lefts()),
                                textOf(state.rights()),
                                Decimals.fixed(state.gain(), 2),
                                Integer.toString(state.frames()))
                        + "\n")
                .collect(Collectors.joining("", "split\tphone\tfrom\tto\tleft\tright\tgain\tframes\n", ""));
    }

    /** Reads a file whose checksum has been verified. */
    public static HmNet read(Path file) {
        return new HmNet(TextFile.lines(file).stream()
                .skip(1)
                .filter(line -> !line.isEmpty())
                .map(line -> line.split("\t", -1))
                .map(cells -> new NetState(
                        cells[1],
                        phonesOf(cells[4]),
                        phonesOf(cells[5]),
                        Double.parseDouble(cells[2]),
                        Double.parseDouble(cells[3]),
                        Integer.parseInt(cells[0]),
                        Double.parseDouble(cells[6]),
                        Integer.parseInt(cells[7])))
                .toList());
    }

    private static String textOf(Set<String> phones) {
        return phones.stream()
                .map(phone -> phone.isEmpty() ? NO_CONTEXT : phone)
                .collect(Collectors.joining(" "));
    }

    private static Set<String> phonesOf(String cell) {
        return Arrays.stream(cell.split(" ", -1))
                .map(phone -> phone.equals(NO_CONTEXT) ? "" : phone)
                .collect(Collectors.toSet());
    }
}
