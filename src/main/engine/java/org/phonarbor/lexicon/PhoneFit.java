package org.phonarbor.lexicon;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which of a model's phones stands for each label of a dictionary. That is the phone of the same name, or else one that
 * differs only in stress, tone or length, or else the one that is made most like it. Any thread may use it.
 */
public final class PhoneFit {
    private final SortedSet<String> phones;
    private final Notation ofPhones;
    private final Notation ofLabels;
    private final boolean mayBorrow;
    private final Map<String, Optional<String>> found = new ConcurrentHashMap<>();

    /**
     * @param labels tell which alphabet the dictionary is in
     * @param mayBorrow whether a label may take the phone of another sound
     */
    public PhoneFit(Set<String> phones, Set<String> labels, boolean mayBorrow) {
        this.phones = new TreeSet<>(phones);
        this.mayBorrow = mayBorrow;
        ofPhones = notationOf(phones);
        // A few labels tell nothing of their alphabet, and are taken to be the model's.
        Notation own = notationOf(labels);
        ofLabels = own == Notation.LETTERS ? ofPhones : own;
    }

    private static Notation notationOf(Set<String> names) {
        return Notation.of(names.stream().filter(PhoneFit::isSpoken).toList());
    }

    private static boolean isSpoken(String name) {
        return !Phones.isPause(name) && !name.equals(Phones.CATCH_ALL);
    }

    /** Empty if the model has nothing for it. */
    public Optional<String> phoneOf(String label) {
        return found.computeIfAbsent(
                label,
                first -> ownPhoneOf(label)
                        .or(() -> mayBorrow && isSpoken(label) ? nearestTo(label, phones) : Optional.empty()));
    }

    /** The phone for the same sound, if the model has one. Letter case is ignored only where that leaves one sound. */
    public Optional<String> ownPhoneOf(String label) {
        if (phones.contains(label) || Phones.isPause(label)) {
            return Optional.of(label);
        }
        String base = baseOf(label);
        Map<String, List<String>> alike = new HashMap<>();
        for (String phone : phones) {
            String own = PhoneVariants.baseOf(phone, ofPhones);
            if (own.equals(base) || (ofLabels == ofPhones && own.equalsIgnoreCase(base))) {
                alike.computeIfAbsent(own, first -> new ArrayList<>()).add(phone);
            }
        }
        List<String> variants =
                alike.size() == 1 ? alike.values().iterator().next() : alike.getOrDefault(base, List.of());
        return variants.size() < 2
                ? variants.stream().findFirst()
                : variants.stream()
                        .filter(label::equalsIgnoreCase)
                        .findFirst()
                        .or(() -> nearestTo(label, variants))
                        .or(() -> variants.stream().findFirst());
    }

    /**
     * A typed label in the letter case of the model's phones, with its stress, tone and length; empty if it is another
     * sound.
     */
    public Optional<String> labelOf(String typed) {
        return ownPhoneOf(typed)
                .map(phone -> phone.equalsIgnoreCase(typed)
                        ? phone
                        : ofPhones != Notation.ARPABET
                                ? typed
                                : phone.equals(phone.toUpperCase(Locale.ROOT))
                                        ? typed.toUpperCase(Locale.ROOT)
                                        : typed.toLowerCase(Locale.ROOT));
    }

    /** Whether a label is said with the nearest phone, since the model has none of its name. */
    public boolean borrows(String label) {
        return ownPhoneOf(label).isEmpty() && phoneOf(label).isPresent();
    }

    /**
     * A word in the model's phones, without the pronunciations that it cannot say or cannot tell from an earlier one.
     */
    Word applyTo(Word word) {
        Map<List<String>, Pronunciation> fitted = new LinkedHashMap<>();
        for (Pronunciation variant : word.pronunciations()) {
            List<String> own = new ArrayList<>();
            variant.labels().forEach(label -> phoneOf(label).ifPresent(own::add));
            if (own.size() == variant.labels().size()) {
                fitted.putIfAbsent(
                        own, new Pronunciation(own, variant.labels(), variant.probability(), variant.sites()));
            }
        }
        return new Word(word.spelling(), List.copyOf(fitted.values()));
    }

    String baseOf(String label) {
        return PhoneVariants.baseOf(label, ofLabels);
    }

    /** How a label is made, if that can be read from it. */
    Optional<Articulation> soundOf(String label) {
        return ofLabels.articulationOf(label).or(() -> ofPhones.articulationOf(label));
    }

    private Optional<String> nearestTo(String label, Collection<String> candidates) {
        Articulation wanted = soundOf(label).orElse(null);
        String nearest = null;
        double least = Double.POSITIVE_INFINITY;
        for (String phone : wanted == null ? List.<String>of() : candidates) {
            Optional<Articulation> sound = isSpoken(phone) ? ofPhones.articulationOf(phone) : Optional.empty();
            // Of two that are as near, the one with fewer marks is the more general.
            double distance = sound.map(other -> other.distanceTo(requireNonNull(wanted)))
                            .orElse(least)
                    + 1e-6 * Normalizer.normalize(phone, Normalizer.Form.NFD).length();
            if (distance < least) {
                least = distance;
                nearest = phone;
            }
        }
        return Optional.ofNullable(nearest);
    }
}
