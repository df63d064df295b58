package org.phonarbor.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
        StringBuilder text = new StringBuilder("split\tphone\tfrom\tto\tleft\tright\tgain\tframes\n");
        for (NetState state : net.history()) {
            String span = Decimals.plain(state.from()) + "\t" + Decimals.plain(state.to());
            String contexts = textOf(state.lefts()) + "\t" + textOf(state.rights());
            String gain = Decimals.fixed(state.gain(), 2);
            text.append(
                    String.join("\t", "" + state.born(), state.phone(), span, contexts, gain, state.frames() + "\n"));
        }
        return text.toString();
    }

    /** Reads a file whose checksum has been verified. */
    public static HmNet read(Path file) {
        List<NetState> history = new ArrayList<>();
        for (String line : TextFile.read(file).lines().skip(1).toList()) {
            String[] cells = line.split("\t", -1);
            history.add(new NetState(
                    cells[1],
                    phonesOf(cells[4]),
                    phonesOf(cells[5]),
                    Double.parseDouble(cells[2]),
                    Double.parseDouble(cells[3]),
                    Integer.parseInt(cells[0]),
                    Double.parseDouble(cells[6]),
                    Integer.parseInt(cells[7])));
        }
        return new HmNet(history);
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
