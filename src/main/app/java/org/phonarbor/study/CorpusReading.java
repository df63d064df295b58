package org.phonarbor.study;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.WordCheck;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.layout.CorpusReader;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Token;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Settings;

/**
 * How a corpus was understood, for the user to check.
 *
 * @param formats the number of recordings whose texts are in each format, by the format's name
 * @param tiers one for each name, from the first file that has it
 * @param channels for the speakers of recordings with several
 * @param encodings the notes on those that were guessed
 */
public record CorpusReading(
        Map<String, Integer> formats,
        List<String> speakers,
        List<CorpusForm.TierUse> tiers,
        List<Channel> channels,
        List<WordCheck.MarkUse> marks,
        List<Line> lines,
        List<Finding> encodings,
        List<String> texts) {

    private static final int LINES = 4;
    private static final int WORDS = 16;

    /** The preview decodes only this many recordings to compare their channels. */
    private static final int SURVEYED = 4;

    /**
     * The channel that a speaker has in the first recording of theirs.
     *
     * @param channel counted from 1; 0 for the mean of all
     */
    public record Channel(String speaker, int channel, int of) {}

    /**
     * An utterance as it was read.
     *
     * @param words with a bar between each two
     */
    public record Line(String place, String speaker, String span, String words) {}

    public static CorpusReading of(Corpus corpus, Lexicon lexicon) {
        Map<String, Integer> formats = new LinkedHashMap<>();
        corpus.form().formats().forEach((id, count) -> formats.put(Messages.get("corpus.format." + id), count));
        Map<String, CorpusForm.TierUse> tiers = new LinkedHashMap<>();
        corpus.form().tiers().forEach(tier -> tiers.putIfAbsent(tier.name(), tier));
        Map<String, Utterance> firsts = new LinkedHashMap<>();
        Map<String, Channel> channels = new LinkedHashMap<>();
        for (Utterance each : corpus.utterances()) {
            firsts.putIfAbsent(each.speaker(), each);
            int count = each.recording().info().channels();
            if (count > 1) {
                Channel channel = new Channel(each.speaker(), each.recording().channel(), count);
                channels.putIfAbsent(each.speaker(), channel);
            }
        }
        // The examples show two speakers and two texts with marks, as far as there are any.
        Set<Utterance> shown =
                new LinkedHashSet<>(firsts.values().stream().limit(2).toList());
        corpus.utterances().stream()
                .filter(each -> !lexicon.marksIn(each.transcript().text()).isEmpty())
                .limit(2)
                .forEach(shown::add);
        corpus.utterances().stream().limit(LINES).forEach(shown::add);
        List<Line> lines =
                shown.stream().limit(LINES).map(each -> lineOf(each, lexicon)).toList();
        return new CorpusReading(
                formats,
                List.copyOf(firsts.keySet()),
                List.copyOf(tiers.values()),
                List.copyOf(channels.values()),
                WordCheck.marksIn(corpus.texts(), lexicon),
                lines,
                corpus.findings().stream()
                        .filter(note -> note.kind() == Finding.Kind.GUESSED_ENCODING)
                        .toList(),
                corpus.texts());
    }

    /** With the note on the dictionary's encoding too. */
    public static CorpusReading of(TrainingInputs inputs) {
        return of(inputs.corpus().withFindings(inputs.findings()), inputs.lexicon());
    }

    /** Reads all the texts of a corpus that has no project yet, and of its sound as little as can be. */
    public static CorpusReading preview(Path folder, Settings settings, Progress progress) {
        AtomicInteger surveyed = new AtomicInteger();
        Function<Path, Recording> examiner = sound -> {
            AudioInfo info = AudioFile.estimate(sound);
            return info.channels() > 1 && surveyed.getAndIncrement() < SURVEYED
                    ? Recording.examine(sound, null)
                    : new Recording(sound, info, 0, 0, null);
        };
        CorpusFiles files = CorpusFiles.scan(folder, CorpusSettings.optionsOf(settings), CorpusFiles.READERS, progress);
        Corpus corpus = CorpusReader.read(files, examiner, new Workers(1), progress);
        return of(corpus, new Lexicon(List.of()).in(CorpusSettings.orthographyOf(settings)));
    }

    public String describeLayout() {
        StringJoiner text = new StringJoiner(" ").setEmptyValue(Messages.get("corpus.reading.noLayout"));
        formats.forEach((format, count) -> text.add(Messages.get("corpus.reading.format", format, count)));
        return text.toString();
    }

    /** A line for each guess, with some words that it gives. */
    public List<String> describeEncodings() {
        List<String> guesses = new ArrayList<>();
        encodings.stream()
                .map(Finding::problem)
                .forEach(note -> guesses.add(Folders.nameOf(requireNonNull(note.file())) + ": " + note.cause()));
        return guesses.isEmpty() ? List.of(Messages.get("corpus.reading.noGuess")) : guesses;
    }

    public String describeSpeakers() {
        return Messages.get("corpus.reading.speakers", speakers.size(), Messages.some(speakers));
    }

    public static String describe(CorpusForm.TierUse tier) {
        return Messages.get(Messages.keyOf("corpus.tier", tier.use()), tier.speaker(), tier.instead());
    }

    public static String describe(Channel channel) {
        return Messages.get("corpus.reading.channel", channel.channel(), channel.of());
    }

    /** A line for the marks of each meaning. */
    public List<String> describeMarks() {
        List<String> meanings = new ArrayList<>();
        String entry = Messages.get("corpus.mark.entry");
        Groups.inOrder(marks, mark -> mark.isEntry() ? entry : mark.kind().label())
                .forEach((meaning, same) -> {
                    List<String> counted = same.stream()
                            .map(mark -> mark.text() + " ×" + mark.count())
                            .toList();
                    meanings.add(meaning + ": " + Messages.some(counted));
                });
        return meanings.isEmpty() ? List.of(Messages.get("corpus.reading.noMarks")) : meanings;
    }

    private static Line lineOf(Utterance utterance, Lexicon lexicon) {
        Transcript text = utterance.transcript();
        List<Token> tokens = lexicon.tokensOf(text.text());
        String place = Folders.nameOf(text.file()) + (text.line() > 0 ? ":" + text.line() : "");
        String words = tokens.stream().limit(WORDS).map(Token::typed).collect(Collectors.joining(" | "));
        String span = Messages.get(
                "corpus.reading.span", utterance.startSeconds(), utterance.startSeconds() + utterance.seconds());
        return new Line(place, utterance.speaker(), span, tokens.size() > WORDS ? words + " …" : words);
    }
}
