package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.List;

/** A phone between two others, written {@code left-centre+right}. An empty context is no context. */
public record Triphone(String left, String centre, String right) {

    public static Triphone monophone(String phone) {
        return new Triphone("", phone, "");
    }

    /** The centre is what follows the first {@code -} and precedes the last {@code +}. */
    public static Triphone parse(String name) {
        int minus = name.indexOf('-');
        int plus = name.lastIndexOf('+');
        int end = plus > minus ? plus : name.length();
        return new Triphone(
                name.substring(0, Math.max(0, minus)),
                name.substring(minus + 1, end),
                name.substring(Math.min(end + 1, name.length())));
    }

    /** Gives each phone its neighbours, across word boundaries. Pauses themselves stay without context. */
    public static List<Triphone> acrossWords(List<String> phones) {
        List<Triphone> triphones = new ArrayList<>(phones.size());
        for (int i = 0; i < phones.size(); i++) {
            String phone = phones.get(i);
            triphones.add(
                    Phones.isPause(phone)
                            ? monophone(phone)
                            : new Triphone(neighbour(phones, i, -1), phone, neighbour(phones, i, 1)));
        }
        return triphones;
    }

    private static String neighbour(List<String> phones, int from, int step) {
        for (int i = from + step; i >= 0 && i < phones.size(); i += step) {
            if (!Phones.SHORT_PAUSE.equals(phones.get(i))) {
                return phones.get(i);
            }
        }
        return Phones.SILENCE;
    }

    public boolean hasContext() {
        return !left.isEmpty() || !right.isEmpty();
    }

    public String name() {
        return hasContext()
                ? (left.isEmpty() ? "" : left + "-") + centre + (right.isEmpty() ? "" : "+" + right)
                : centre;
    }

    @Override
    public String toString() {
        return name();
    }
}
