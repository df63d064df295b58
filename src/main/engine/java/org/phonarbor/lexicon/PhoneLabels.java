package org.phonarbor.lexicon;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads transcripts that are phones already. Those joined by {@link #JOINER} are one word, with no pause inside. */
public final class PhoneLabels implements WordReader {
    private static final String JOINER = "·";

    /** Marks a vowel that is not spoken, but is its neighbours' context. */
    private static final String DROPPED = "°";

    /**
     * A string of monophone or triphone labels as a text, with a word between each two pauses. A right context that is
     * not the next label's phone is a dropped vowel, if that label has it as its left context or is a pause.
     */
    public static String textOf(List<String> labels) {
        List<Triphone> all = labels.stream().map(Triphone::parse).toList();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < all.size(); i++) {
            Triphone label = all.get(i);
            String dropped = dropsNext(all, i) ? DROPPED + label.right() + JOINER : "";
            text.append(Phones.isPause(label.centre()) ? " " : label.centre() + JOINER + dropped);
        }
        return text.toString().replaceAll(JOINER + "( +|$)", " ").strip();
    }

    private static boolean dropsNext(List<Triphone> labels, int index) {
        String right = labels.get(index).right();
        List<Triphone> later = labels.subList(index + 1, labels.size());
        Optional<Triphone> next = later.stream().findFirst();
        Optional<Triphone> spoken =
                later.stream().filter(label -> !Phones.isPause(label.centre())).findFirst();
        // A physical context may be a shorter name of the next phone, as a is of a:. A context may also look through a
        // short pause.
        boolean isSpoken = spoken.isPresent()
                && spoken.get().centre().startsWith(right)
                && (spoken.equals(next) || !spoken.get().left().isEmpty());
        boolean isContext = next.isEmpty()
                || Phones.isPause(next.get().centre())
                || next.get().left().equals(right);
        return !right.isEmpty() && !Phones.isPause(right) && !isSpoken && isContext;
    }

    /** The labels of a word that was given as phones, with its dropped vowels; empty for any other word. */
    public static List<String> labelsOf(Word word) {
        if (!word.spelling().contains(JOINER) || word.pronunciations().size() != 1) {
            return List.of();
        }
        List<String> labels = Arrays.asList(word.spelling().split(JOINER, -1));
        labels.replaceAll(label -> label.startsWith(DROPPED) ? Phones.dropped(label.substring(1)) : label);
        List<String> spoken =
                labels.stream().filter(label -> !Phones.isDropped(label)).toList();
        return spoken.equals(word.pronunciations().get(0).phones()) ? labels : List.of();
    }

    @Override
    public List<Word> read(String token, Function<String, Optional<Word>> listed) {
        List<String> phones = Arrays.stream(token.split(JOINER, -1))
                .filter(label -> !label.startsWith(DROPPED))
                .map(label -> Triphone.parse(label).centre())
                .filter(phone -> !Phones.isPause(phone))
                .toList();
        boolean valid = phones.stream().noneMatch(phone -> phone.matches("|.*[-+*].*"));
        return phones.isEmpty()
                ? List.of()
                : List.of(new Word(token, valid ? List.of(new Pronunciation(phones)) : List.of()));
    }

    @Override
    public Set<String> phones() {
        return Set.of();
    }
}
