package org.phonarbor.project.corrections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TextGridWriter;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Problem;

/**
 * Alignments that were corrected, as one TextGrid each. They are named by their sound, so they follow a corpus that is
 * moved, and they take the place of any model's alignment for as long as the words are the same.
 */
public final class CorrectedBoundaries {
    /** The point tier of the boundaries that the user has placed. */
    private static final String FIXED = "fixed";

    private final Path folder;

    public CorrectedBoundaries(Path project) {
        folder = CorrectionTable.folderIn(project).resolve("boundaries");
    }

    /** Whether there is one, for these words or for others. */
    public boolean has(Utterance utterance) {
        return Files.exists(fileOf(utterance));
    }

    public Optional<Segmentation> of(Utterance utterance, List<Word> words) {
        return read(utterance, words);
    }

    /** What is stored for this sound, whatever its words were then. */
    public Optional<Segmentation> ofAnyText(Utterance utterance) {
        return read(utterance, null);
    }

    private Optional<Segmentation> read(Utterance utterance, @Nullable List<Word> words) {
        if (!has(utterance)) {
            return Optional.empty();
        }
        TextGrid grid = TextGridReader.read(fileOf(utterance));
        Function<String, List<Segment>> tier = level -> TierNames.find(grid, "", level)
                .map(found -> AlignmentGrid.segmentsOf(found, 0, utterance.seconds()))
                .orElse(List.of());
        List<Segment> phones = tier.apply(TierNames.PHONES).stream()
                .map(phone -> new Segment(phone.start(), phone.end(), Phones.named(phone.text())))
                .toList();
        List<Segment> spoken = tier.apply(TierNames.WORDS);
        // An alignment with a gap has other words than its text, so the text is kept beside them.
        String text = TextFile.spaced(utterance.transcript().text());
        boolean sameText = tier.apply(TierNames.UTTERANCES).stream()
                .anyMatch(whole -> TextFile.spaced(whole.text()).equals(text));
        boolean sameWords = words == null || folded(spoken, Segment::text).equals(folded(words, Word::spelling));
        if (phones.isEmpty() || Math.abs(grid.end() - utterance.seconds()) >= 1e-6 || !(sameText || sameWords)) {
            return Optional.empty();
        }
        return Optional.of(new Segmentation(spoken, phones, numbered(tier.apply(TierNames.STATES), phones)));
    }

    private static <T> List<String> folded(List<T> words, Function<T, String> spelling) {
        return words.stream().map(spelling).map(Lexicon::fold).toList();
    }

    public void save(Utterance utterance, Segmentation corrected) {
        save(utterance, new Annotation(corrected, Set.of()));
    }

    public void save(Utterance utterance, Annotation corrected) {
        AlignmentGrid grid = new AlignmentGrid(utterance.seconds(), true, true);
        grid.add("", 0, utterance.seconds(), utterance.transcript().text(), corrected.segments());
        List<TextGrid.Tier> tiers = new ArrayList<>(grid.after(List.of()).tiers());
        if (!corrected.fixed().isEmpty()) {
            List<TextGrid.Interval> points = new ArrayList<>();
            new TreeSet<>(corrected.fixed()).forEach(time -> points.add(new TextGrid.Interval(time, time, "")));
            tiers.add(new TextGrid.Tier(FIXED, true, 0, utterance.seconds(), points));
        }
        AtomicFile.writeText(fileOf(utterance), TextGridWriter.toText(new TextGrid(0, utterance.seconds(), tiers)));
    }

    /** An alignment of an utterance, with those of its boundaries that the user has fixed. */
    public Annotation annotate(Utterance utterance, Segmentation segments) {
        Set<Double> fixed = new HashSet<>();
        if (has(utterance)) {
            TextGridReader.read(fileOf(utterance)).tiers().stream()
                    .filter(tier -> tier.points() && tier.name().equals(FIXED))
                    .forEach(tier -> tier.intervals().forEach(point -> fixed.add(point.start())));
        }
        return new Annotation(segments, fixed);
    }

    public void undo(Utterance utterance) {
        if (!Folders.discard(fileOf(utterance))) {
            throw Problem.of("io.denied").in(fileOf(utterance)).toException();
        }
    }

    Path fileOf(Utterance utterance) {
        return folder.resolve(soundOf(utterance) + "TextGrid");
    }

    /** How the name of a file starts that belongs to a stretch of sound. */
    static String soundOf(Utterance span) {
        return String.format(Locale.ROOT, "%08x-%d-%d.", span.recording().checksum(), span.start(), span.end());
    }

    /** A TextGrid does not keep a state's place in its HMM, so they are counted within each phone. */
    private static List<Segment> numbered(List<Segment> states, List<Segment> phones) {
        List<Optional<Segment>> owners = Segmentation.enclosing(states, phones);
        List<Segment> numbered = new ArrayList<>();
        for (int i = 0; i < states.size(); i++) {
            int position = i > 0 && owners.get(i).equals(owners.get(i - 1))
                    ? numbered.get(i - 1).position() + 1
                    : 0;
            Segment state = states.get(i);
            numbered.add(new Segment(state.start(), state.end(), state.text(), "", position, Double.NaN));
        }
        return numbered;
    }
}
