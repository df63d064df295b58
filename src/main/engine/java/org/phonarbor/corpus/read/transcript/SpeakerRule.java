package org.phonarbor.corpus.read.transcript;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.message.Messages;

/** Where a recording's path names its speaker, if its transcript does not. */
public record SpeakerRule(Kind kind, int number) {
    public static final SpeakerRule AUTOMATIC = new SpeakerRule(Kind.AUTO, 0);

    /** The part of the path. */
    public enum Kind {
        /** The folder that holds the recording, unless the layout has a rule of its own. */
        AUTO,
        /** Each recording is a speaker. */
        RECORDING,
        /** A folder, counted from the corpus down. */
        FOLDER,
        /** A part of the file's name, between underscores, hyphens or spaces. */
        PART,
        /** The first characters of the file's name. */
        CHARACTERS
    }

    /** Reads {@code auto}, {@code recording}, {@code folder:1}, {@code part:2} or {@code characters:3}. */
    public static Optional<SpeakerRule> parse(String text) {
        Matcher rule = Pattern.compile("(auto|recording)|(folder|part|characters) ?[: ] ?([1-9]\\d?)")
                .matcher(text.toLowerCase(Locale.ROOT));
        if (!rule.matches()) {
            return Optional.empty();
        }
        Kind kind =
                Kind.valueOf(requireNonNullElse(rule.group(1), rule.group(2)).toUpperCase(Locale.ROOT));
        return Optional.of(new SpeakerRule(kind, Integer.parseInt(requireNonNullElse(rule.group(3), "0"))));
    }

    /** The speaker of a recording by its id; empty if the rule does not say, or the path has no such part. */
    public Optional<String> speakerOf(String id) {
        List<String> folders = List.of(id.split("/", -1));
        String name = folders.get(folders.size() - 1);
        return switch (kind) {
            case AUTO -> Optional.empty();
            case RECORDING -> Optional.of(id);
            case FOLDER ->
                folders.stream().limit(folders.size() - 1L).skip(number - 1L).findFirst();
            case PART ->
                Arrays.stream(name.split("[-_ ]+", -1))
                        .skip(number - 1L)
                        .findFirst()
                        .filter(part -> !part.isEmpty());
            case CHARACTERS ->
                Optional.of(name.substring(
                        0, name.offsetByCodePoints(0, Math.min(number, name.codePointCount(0, name.length())))));
        };
    }

    @Override
    public String toString() {
        return Messages.idOf(kind) + (number == 0 ? "" : ":" + number);
    }
}
