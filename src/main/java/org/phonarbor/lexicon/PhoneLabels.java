package org.phonarbor.lexicon;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads transcripts that are phones already. Those joined by {@link #JOINER} are one word, with no pause inside. */
public final class PhoneLabels implements WordReader {
    private static final String JOINER = "·";

    /** A string of monophone or triphone labels as a text, with a word between each two pauses. */
    public static String textOf(List<String> labels) {
        return labels.stream()
                .map(label -> Triphone.parse(label).centre())
                .map(phone -> Phones.isPause(phone) ? " " : phone + JOINER)
                .collect(Collectors.joining())
                .replaceAll(JOINER + "( +|$)", " ")
                .strip();
    }

    @Override
    public List<Word> read(String token, Function<String, Optional<Word>> listed) {
        List<String> phones = Arrays.stream(token.split(JOINER, -1))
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
