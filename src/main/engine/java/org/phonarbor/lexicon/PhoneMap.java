package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Problem;

/** What each phone of a dictionary sounds like, and so which English phones its HMM starts from. */
public record PhoneMap(Notation notation, List<Entry> entries) {
    /**
     * @param ipa empty if the phone cannot be read
     * @param english in the order in which they are heard; none if the phone cannot be read
     */
    public record Entry(String phone, String ipa, List<String> english) {}

    /** @param changes the user's readings, as {@link #normalised} takes them */
    public static PhoneMap of(Collection<String> phones, String changes) {
        List<String> spoken = phones.stream()
                .filter(phone -> !Phones.isPause(phone) && !phone.equals(Phones.CATCH_ALL))
                .distinct()
                .sorted()
                .toList();
        Notation notation = Notation.of(spoken);
        Map<String, String> users = parse(changes);

        List<Entry> entries = new ArrayList<>();
        for (String phone : spoken) {
            String given = users.get(phone);
            String ipa = (given == null ? notation.read(phone) : readingOf(given)).orElse("");
            entries.add(new Entry(phone, ipa, NearestEnglish.to(ipa)));
        }
        return new PhoneMap(notation, List.copyOf(entries));
    }

    /** The same sounds, for phones that start from none. */
    public PhoneMap withoutEnglish() {
        return new PhoneMap(
                notation,
                entries.stream()
                        .map(entry -> new Entry(entry.phone(), entry.ipa(), List.of()))
                        .toList());
    }

    /** With most phones unread, the few that are read would take the frames of the others. */
    public boolean coversMost() {
        return 2 * entries.stream().filter(entry -> !entry.english().isEmpty()).count() > entries.size();
    }

    /** Each phone with its English ones, on one line. */
    public String describe() {
        StringJoiner text = new StringJoiner(", ");
        entries.forEach(entry -> text.add(
                entry.phone() + " → " + (entry.english().isEmpty() ? "?" : String.join(" ", entry.english()))));
        return text.toString();
    }

    /** Checks readings such as {@code c=ts j=JH x=?}. Each is IPA, an ARPAbet phone, or a question mark for none. */
    public static String normalised(String changes) {
        StringJoiner text = new StringJoiner(" ");
        parse(changes).forEach((phone, sound) -> text.add(phone + "=" + sound));
        return text.toString();
    }

    private static Map<String, String> parse(String changes) {
        Map<String, String> sounds = new LinkedHashMap<>();
        for (String pair : TextFile.fields(changes.replaceAll("\\s+=\\s+", "=").replaceAll("[,;](\\s|$)", " "))) {
            int sign = pair.lastIndexOf('=');
            String sound = pair.substring(sign + 1).replaceAll("^[/\\[]|[/\\]]$", "");
            if (sign < 1 || (!sound.equals("?") && readingOf(sound).isEmpty())) {
                throw Problem.of("project.badSound", pair).toException();
            }
            sounds.put(pair.substring(0, sign), sound);
        }
        return sounds;
    }

    private static Optional<String> readingOf(String sound) {
        return (sound.matches("[A-Z]+\\d?") ? Notation.ARPABET : Notation.IPA).read(sound);
    }
}
