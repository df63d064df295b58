package org.phonarbor.lexicon;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds a phone in a phone set that may be written in another letter case, or without stress marks. */
public final class PhoneMatcher {
    private final Set<String> phones;
    private final Map<String, List<String>> inLowerCase;

    public PhoneMatcher(Set<String> phones) {
        this.phones = phones;
        inLowerCase = phones.stream().collect(Collectors.groupingBy(phone -> phone.toLowerCase(Locale.ROOT)));
    }

    /** The set's spelling of a phone. Letter case is ignored only where that leaves a single match. */
    public Optional<String> find(String phone) {
        return inAnyCase(phone).or(() -> inAnyCase(PhoneAlphabet.withoutStress(phone)));
    }

    private Optional<String> inAnyCase(String phone) {
        List<String> alike = inLowerCase.getOrDefault(phone.toLowerCase(Locale.ROOT), List.of());
        return alike.stream()
                .filter(each -> alike.size() == 1 || each.equals(phone))
                .findFirst();
    }

    /** The dictionary without the pronunciations that have a phone outside the set. */
    public Lexicon fit(Lexicon lexicon) {
        return phones.containsAll(lexicon.phones()) ? lexicon : lexicon.mapped(this::fit);
    }

    /** The pronunciation in the set's spelling; empty if the set lacks one of its phones. */
    public Optional<Pronunciation> fit(Pronunciation pronunciation) {
        if (phones.containsAll(pronunciation.phones())) {
            return Optional.of(pronunciation);
        }
        List<String> found = pronunciation.phones().stream()
                .flatMap(phone -> find(phone).stream())
                .toList();
        return found.size() == pronunciation.phones().size() ? Optional.of(new Pronunciation(found)) : Optional.empty();
    }
}
