package org.phonarbor.corpus.read.transcript;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a tier's name says of its content and its speaker, by the habits of Praat, ELAN, Toolbox and FLEx. */
record TierName(String name) {
    private static final Pattern OF_A_SPEAKER =
            Pattern.compile("(?is)(.*\\S) - (?:words?|phones?|states|utterances?)|[^@]*@(.+)");
    private static final Pattern SPEECH = Pattern.compile(
            "tx|txt|(?i)text|transcri\\w*|ortho?(graph\\w*)?|speech|utterances?|sentences?|phrases?|default");
    private static final Pattern WORDS = Pattern.compile("wd|(?i)words?");
    private static final Pattern PHONES = Pattern.compile("(?i)phones?|phonemes?");
    private static final Pattern NEVER_SPEECH = Pattern.compile(
            "(?i)phones?|phonemes?|states|translations?|gloss(es)?|notes?|comments?|tones|(?-i:tobi|ToBI|TOBI)|syllables?|morph(eme)?s?|silences|gestures?");

    /** Short codes count in lower case only, since a speaker's initials may be the same. */
    private static final Pattern SELDOM_SPEECH = Pattern.compile(
            "f[tenr]|g[eln]|gls|mb|ps|nt|id|en|eng|lit|ph|(?i)ref(erence)?|pos|segnum|transl|free|english|ipa|phonetic|segments?|labels?");

    private static final Pattern WORD = Pattern.compile("\\p{L}+");

    private static final Pattern OF_SPEAKERS = Pattern.compile("(?i)turns?|speakers?|talkers?|participants?|who");

    /** The tiers of WebMAUS go by what they hold. */
    TierName {
        name = switch (name) {
            case "ORT-MAU" -> "words";
            case "KAN-MAU", "MAU" -> "phones";
            case "KAS-MAU", "MAS" -> "syllables";
            default -> name;
        };
    }

    boolean isOfSpeakers() {
        return OF_SPEAKERS.matcher(name).matches();
    }

    /** The speaker that it names; empty if it only names its content. */
    String speaker() {
        Matcher named = OF_A_SPEAKER.matcher(name);
        if (named.matches()) {
            return requireNonNullElse(named.group(1), named.group(2)).strip();
        }
        boolean general = name.chars().noneMatch(Character::isDigit)
                && WORD.matcher(name)
                        .results()
                        .allMatch(word -> Stream.of(SPEECH, WORDS, NEVER_SPEECH, SELDOM_SPEECH)
                                .anyMatch(kind -> kind.matcher(word.group()).matches()));
        return general ? "" : name;
    }

    boolean isOfWords() {
        return has(WORDS);
    }

    boolean isOfPhones() {
        return has(PHONES);
    }

    boolean isNeverSpeech() {
        return has(NEVER_SPEECH);
    }

    /** How much the name speaks for a transcription, among tiers that go together. It is 0 if it says nothing. */
    int rank() {
        return has(NEVER_SPEECH) || has(SELDOM_SPEECH) ? -2 : has(WORDS) ? 1 : has(SPEECH) ? 2 : 0;
    }

    private boolean has(Pattern kind) {
        String content = name.contains("@") ? name.substring(0, name.indexOf('@')) : name;
        return WORD.matcher(content)
                .results()
                .anyMatch(word -> kind.matcher(word.group()).matches());
    }
}
