package org.phonarbor.lexicon;

import java.util.List;

/**
 * One way to say a word.
 *
 * @param phones as a model has them
 * @param labels as the dictionary writes them, with their stress, tone and length; one for each phone
 * @param probability as a share of that of the word's likeliest pronunciation
 * @param sites where optional rules could change it, and whether they have
 */
public record Pronunciation(List<String> phones, List<String> labels, double probability, List<Site> sites) {
    /** A place where an optional rule may apply. A word may have several for one rule, which are numbered from 0. */
    public record Site(String rule, int number, boolean applied) {
        public Site opposite() {
            return new Site(rule, number, !applied);
        }
    }

    public Pronunciation {
        phones = List.copyOf(phones);
        labels = labels.equals(phones) ? phones : List.copyOf(labels);
    }

    public Pronunciation(List<String> phones) {
        this(phones, 1);
    }

    public Pronunciation(List<String> phones, double probability) {
        this(phones, phones, probability, List.of());
    }

    public static Pronunciation of(String... phones) {
        return new Pronunciation(List.of(phones));
    }

    public static Pronunciation joined(List<Pronunciation> parts) {
        return new Pronunciation(
                parts.stream().flatMap(part -> part.phones.stream()).toList(),
                parts.stream().flatMap(part -> part.labels.stream()).toList(),
                1,
                List.of());
    }

    /** As it is written, before it is fitted to a model. */
    public Pronunciation asWritten() {
        return new Pronunciation(labels, probability);
    }

    /** Its phones, and its probability if it has one: all that a model sees of it. */
    public String asModelled() {
        return Phones.written(String.join(" ", phones)) + (probability < 1 ? " " + probability : "");
    }

    @Override
    public String toString() {
        return Phones.written(String.join(" ", labels));
    }
}
