package org.phonarbor.format.corpus;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** The utterances that the text file beside a recording describes. */
final class TranscriptFile {
    private static final Pattern TIMED_LABEL = Pattern.compile("\\s*\\d+\\s+\\d+\\s+(\\S+)(\\s+-?[\\d.]+)?\\s*");

    /** Editors round the last boundary, so an interval may end this far past the audio. */
    private static final double END_SLACK_SECONDS = 0.05;

    private TranscriptFile() {}

    /** A span of a whole recording's utterance. Throws if it lies outside the sound. */
    static Utterance utteranceAt(Pairing.Part span, Utterance whole) {
        AudioInfo info = whole.recording().info();
        long start = Math.max(0, Math.round(span.start() * info.sampleRate()));
        long end = Math.min(info.samples(), Math.round(span.end() * info.sampleRate()));
        Transcript text = whole.transcript();
        if (start >= end || (Double.isFinite(span.end()) && span.end() > info.seconds() + END_SLACK_SECONDS)) {
            throw Problem.of("finding.pastTheEnd", span.start(), span.end(), info.seconds())
                    .at(text.file(), text.line())
                    .toException();
        }
        return new Utterance(whole.id(), whole.recording(), start, end, whole.speaker(), text);
    }

    static List<Utterance> read(
            Pairing pairing, Recording recording, @Nullable Charset encoding, List<Finding> findings) {
        Path file = pairing.textFile();
        if (!CorpusFiles.extensionOf(Folders.nameOf(file)).equals("textgrid")) {
            return List.of(Utterance.whole(
                    pairing.id(), recording, pairing.speaker(), new Transcript(plainText(file, encoding), file, 0)));
        }
        TextGrid grid = TextGridReader.read(file, encoding);
        List<TextGrid.Tier> tiers = grid.tiers().stream()
                .filter(tier -> !TierNames.isAlignmentOfAnother(tier, grid))
                .filter(tier -> !tier.points() && !labelled(tier).isEmpty())
                .toList();
        if (tiers.isEmpty()) {
            throw Problem.of("finding.emptyGrid").in(file).toException();
        }
        // A grid with a word tier is an alignment of one utterance, and its other tiers are not speakers.
        Optional<TextGrid.Tier> words =
                tiers.stream().filter(tier -> tier.name().matches("(?i)words?")).findFirst();
        if (words.isPresent()) {
            String text = labelled(words.get()).stream()
                    .map(interval -> interval.text().strip())
                    .filter(label -> !Phones.isPause(label))
                    .collect(Collectors.joining(" "));
            return List.of(Utterance.whole(pairing.id(), recording, pairing.speaker(), new Transcript(text, file, 0)));
        }
        return spans(pairing, recording, tiers, findings);
    }

    /** Plain text, or HTK labels with times, of which only the words matter. */
    private static String plainText(Path file, @Nullable Charset encoding) {
        List<String> lines = TextFile.lines(file, encoding).stream()
                .filter(line -> !line.isBlank())
                .toList();
        boolean timed = lines.size() > 1
                && lines.stream().allMatch(line -> TIMED_LABEL.matcher(line).matches());
        Stream<String> words = timed
                ? lines.stream().map(line -> TextFile.fields(line).get(2)).filter(label -> !Phones.isPause(label))
                : lines.stream().flatMap(line -> TextFile.fields(line).stream());
        return words.collect(Collectors.joining(" "));
    }

    private static List<Utterance> spans(
            Pairing pairing, Recording recording, List<TextGrid.Tier> tiers, List<Finding> findings) {
        boolean single = tiers.size() == 1 && labelled(tiers.get(0)).size() == 1;
        List<Utterance> utterances = new ArrayList<>();
        for (int t = 0; t < tiers.size(); t++) {
            TextGrid.Tier tier = tiers.get(t);
            String speaker = single || tier.name().isBlank()
                    ? pairing.speaker()
                    : tier.name().strip();
            for (int i = 0; i < tier.intervals().size(); i++) {
                TextGrid.Interval interval = tier.intervals().get(i);
                if (interval.text().isBlank()) {
                    continue;
                }
                String id =
                        single ? pairing.id() : String.format(Locale.ROOT, "%s_%d_%04d", pairing.id(), t + 1, i + 1);
                Transcript text = new Transcript(
                        String.join(" ", TextFile.fields(interval.text())), pairing.textFile(), interval.line());
                try {
                    utterances.add(utteranceAt(
                            new Pairing.Part(interval.start(), interval.end(), 0),
                            Utterance.whole(id, recording, speaker, text)));
                } catch (InputException outside) {
                    findings.add(new Finding(Kind.BAD_TEXT, id, outside.first()));
                }
            }
        }
        return utterances;
    }

    private static List<TextGrid.Interval> labelled(TextGrid.Tier tier) {
        return tier.intervals().stream()
                .filter(interval -> !interval.text().isBlank())
                .toList();
    }
}
