package org.phonarbor.format.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import org.phonarbor.message.Problem;

/** The utterances that the text file beside a recording describes. */
final class TranscriptFile {
    private static final Pattern TIMED_LABEL = Pattern.compile("\\s*\\d+\\s+\\d+\\s+(\\S+)(\\s+-?[\\d.]+)?\\s*");

    /** Editors round the last boundary, so an interval may end this far past the audio. */
    private static final double END_SLACK_SECONDS = 0.05;

    private TranscriptFile() {}

    static List<Utterance> read(Pairing pairing, Recording recording, List<Finding> findings) {
        Path file = pairing.textFile();
        if (!CorpusFiles.extensionOf(Folders.nameOf(file)).equals("textgrid")) {
            return List.of(Utterance.whole(
                    pairing.id(), recording, pairing.speaker(), new Transcript(plainText(file), file, 0)));
        }
        TextGrid grid = TextGridReader.read(file);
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
    private static String plainText(Path file) {
        List<String> lines =
                TextFile.lines(file).stream().filter(line -> !line.isBlank()).toList();
        boolean timed = lines.size() > 1
                && lines.stream().allMatch(line -> TIMED_LABEL.matcher(line).matches());
        Stream<String> words = timed
                ? lines.stream().map(line -> TextFile.fields(line).get(2)).filter(label -> !Phones.isPause(label))
                : lines.stream().flatMap(line -> TextFile.fields(line).stream());
        return words.collect(Collectors.joining(" "));
    }

    private static List<Utterance> spans(
            Pairing pairing, Recording recording, List<TextGrid.Tier> tiers, List<Finding> findings) {
        AudioInfo info = recording.info();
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
                long start = Math.max(0, Math.round(interval.start() * info.sampleRate()));
                long end = Math.min(info.samples(), Math.round(interval.end() * info.sampleRate()));
                if (start >= end || interval.end() > info.seconds() + END_SLACK_SECONDS) {
                    findings.add(new Finding(
                            Kind.BAD_TEXT,
                            id,
                            Problem.of("finding.pastTheEnd", interval.start(), interval.end(), info.seconds())
                                    .at(pairing.textFile(), interval.line())));
                } else {
                    String text = String.join(" ", TextFile.fields(interval.text()));
                    utterances.add(new Utterance(
                            id,
                            recording,
                            start,
                            end,
                            speaker,
                            new Transcript(text, pairing.textFile(), interval.line())));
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
