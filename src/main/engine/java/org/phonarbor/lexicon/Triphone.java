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

    /**
     * Gives each phone its neighbours, across word boundaries, in a style of pauses. Pauses stay without context. A
     * dropped vowel is a context, but has no triphone of its own.
     */
    public static List<Triphone> acrossWords(List<String> labels, PauseStyle style) {
        List<Triphone> triphones = new ArrayList<>(labels.size());
        for (int i = 0; i < labels.size(); i++) {
            String phone = labels.get(i);
            if (!Phones.isDropped(phone)) {
                Triphone between = new Triphone(neighbour(labels, i, -1, style), phone, neighbour(labels, i, 1, style));
                triphones.add(Phones.isPause(phone) ? monophone(phone) : between);
            }
        }
        return triphones;
    }

    private static String neighbour(List<String> labels, int from, int step, PauseStyle style) {
        for (int i = from + step; i >= 0 && i < labels.size(); i += step) {
            String label = labels.get(i);
            if (style == PauseStyle.IPA || !Phones.SHORT_PAUSE.equals(label)) {
                return Phones.phoneOf(label);
            }
        }
        return step < 0 ? style.opening() : style.closing();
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
