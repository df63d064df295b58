package org.phonarbor.settings;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.corpus.read.transcript.NameList;
import org.phonarbor.corpus.read.transcript.ReadingChoices;
import org.phonarbor.corpus.read.transcript.SpeakerRule;
import org.phonarbor.io.TextEncoding;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Marks;
import org.phonarbor.lexicon.OptionalRules;
import org.phonarbor.lexicon.Orthography;
import org.phonarbor.lexicon.RuleFile;
import org.phonarbor.message.Problem;

/** The settings that say how to read a corpus's files, in the readers' terms. */
public final class CorpusSettings {
    /** The value of {@code corpus.speakerChannels} that gives no speaker a channel. */
    public static final String NO_OWN_CHANNELS = "none";

    private static final String GUESSED = "auto";
    private static final List<String> OFFERED = List.of(
            GUESSED,
            "Shift_JIS",
            "EUC-JP",
            "windows-1252",
            "x-MacRoman",
            "windows-1250",
            "windows-1251",
            "KOI8-R",
            "windows-1253",
            "windows-1254",
            "windows-1255",
            "windows-1256",
            "windows-1257",
            "windows-1258",
            "TIS-620",
            "GB18030",
            "Big5",
            "EUC-KR");

    private CorpusSettings() {}

    static Setting<String> declareEncoding(Declarations declarations, String key) {
        Function<String, Optional<String>> parser = text -> Declarations.among(text, OFFERED)
                .or(() -> TextEncoding.named(text).map(Charset::name));
        return declarations.openChoice(key, OFFERED, "project.anEncoding", parser, Setting.Scope.INPUT);
    }

    /** The encoding of texts that are not Unicode; null to guess it. */
    public static @Nullable Charset encodingOf(Settings settings) {
        return settings.is(Keys.ENCODING, Keys.AUTOMATIC)
                ? null
                : TextEncoding.named(settings.get(Keys.ENCODING)).orElseThrow();
    }

    public static CorpusOptions optionsOf(Settings settings) {
        return optionsOf(settings, word -> false);
    }

    /** {@code isEntry} tells whether a word is a headword of the dictionary, just as it stands. */
    public static CorpusOptions optionsOf(Settings settings, Predicate<String> isEntry) {
        boolean names = settings.get(Keys.NAMES)
                && !settings.get(Keys.LETTERS).contains(":")
                && !settings.is(Keys.READING, Modes.Reading.PHONES);
        ReadingChoices choices = new ReadingChoices(
                settings.is(Keys.TRANSCRIPTS, Keys.AUTOMATIC) ? "" : settings.get(Keys.TRANSCRIPTS),
                SpeakerRule.parse(settings.get(Keys.SPEAKERS)).orElseThrow(),
                NameList.parse(settings.get(Keys.TIERS)),
                NameList.parse(settings.get(Keys.SPEAKER_CHANNELS)),
                word -> names && !isEntry.test(word));
        boolean headerless = !settings.is(Keys.HEADERLESS, Modes.BareSamples.NO);
        return new CorpusOptions(headerless, settings.get(Keys.CHANNEL), encodingOf(settings), Map.of(), choices);
    }

    /** Texts that are phones have no marks, since any sign may be a phone. */
    public static Orthography orthographyOf(Settings settings) {
        return new Orthography(
                settings.is(Keys.READING, Modes.Reading.PHONES)
                        ? Marks.NONE
                        : Marks.of(settings.get(Keys.EVENTS), settings.get(Keys.GUESSES), settings.get(Keys.IGNORED)),
                settings.get(Keys.KEEP_CASE),
                settings.get(Keys.LETTERS).replace(" ", ""));
    }

    public static RuleFile rulesIn(Path file, Settings settings) {
        return RuleFile.parse(TextFile.lines(file, encodingOf(settings)), file);
    }

    /** A dictionary under the optional rules of a file, if there is one. */
    public static Lexicon underRules(Lexicon lexicon, Optional<Path> file, Settings settings) {
        return lexicon.under(file.map(rules -> OptionalRules.of(rulesIn(rules, settings), lexicon))
                .orElse(OptionalRules.NONE));
    }

    /** The settings that say what a corpus's files mean. */
    public static List<Setting<?>> ofReading() {
        return List.of(
                Keys.TRANSCRIPTS,
                Keys.SPEAKERS,
                Keys.TIERS,
                Keys.SPEAKER_CHANNELS,
                Keys.MOVE_CUES,
                Keys.ENCODING,
                Keys.EVENTS,
                Keys.GUESSES,
                Keys.IGNORED,
                Keys.NAMES,
                Keys.LETTERS,
                Keys.KEEP_CASE,
                Keys.GUESS);
    }

    /** The settings that say how a text becomes words. */
    static Set<Setting<?>> ofWriting() {
        return Set.of(
                Keys.GUESS,
                Keys.RULES,
                Keys.OPTIONAL_RULES,
                Keys.EVENTS,
                Keys.GUESSES,
                Keys.IGNORED,
                Keys.LETTERS,
                Keys.KEEP_CASE);
    }

    static Setting<String> declareSpeakers(Declarations declarations, String key) {
        List<String> offered = TextFile.fields(
                "auto recording folder:1 folder:2 part:1 part:2 characters:2 characters:3 characters:4");
        Function<String, Optional<String>> parser =
                text -> SpeakerRule.parse(text).map(SpeakerRule::toString);
        return declarations.openChoice(key, offered, "project.aSpeakerRule", parser, Setting.Scope.INPUT);
    }

    static String transcripts(String text) {
        return text.isEmpty() || text.equalsIgnoreCase(GUESSED)
                ? GUESSED
                : text.replaceFirst("^\\*?\\.(?=\\w)", "").replace('\\', '/');
    }

    static String speakerChannels(String text) {
        NameList list = NameList.parse(text);
        if (!text.equals(NO_OWN_CHANNELS)
                && !list.items().stream().allMatch(item -> item.value().matches("\\d{1,2}"))) {
            throw Problem.of("project.badValue", Keys.SPEAKER_CHANNELS.key(), text, Keys.SPEAKER_CHANNELS.allowed(), "")
                    .toException();
        }
        return list.toString();
    }

    static String letters(String text) {
        String signs = String.join("", TextFile.fields(text)).replace('’', '\'');
        return signs.chars().distinct().mapToObj(Character::toString).collect(Collectors.joining(" "));
    }
}
