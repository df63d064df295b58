package org.phonarbor.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.io.FileNames;
import org.phonarbor.io.Folders;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.WrittenAlignments;

/** Takes what the user has changed in saved TextGrids into the project, as corrections. The files stay as they are. */
public final class EditedGrids {
    private final Variant variant;
    private final Path folder;
    private final WrittenAlignments written;
    private final List<Utterance> taken = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();

    /**
     * What came of it.
     *
     * @param utterances those that were corrected, with their new texts
     * @param problems why some edits could not be taken in
     */
    public record Taken(List<Utterance> utterances, List<Problem> problems) {}

    private EditedGrids(Variant variant, Path folder) {
        this.variant = variant;
        this.folder = folder;
        written = new WrittenAlignments(folder);
    }

    public static Taken takeIn(Variant variant, Corpus corpus, Path folder) {
        EditedGrids grids = new EditedGrids(variant, Folders.existing(folder));
        OutputFolder output = new OutputFolder(folder);
        Map<String, List<Utterance>> byFile = new TreeMap<>();
        for (Utterance each : corpus.utterances()) {
            String name = CorpusFiles.idOf(corpus.folder(), each.recording()) + ".TextGrid";
            byFile.computeIfAbsent(name, first -> new ArrayList<>()).add(each);
        }
        byFile.keySet().removeIf(name -> !output.isChanged(name));
        byFile.forEach(grids::read);
        return new Taken(List.copyOf(grids.taken), List.copyOf(grids.problems));
    }

    private void read(String name, List<Utterance> utterances) {
        Path file = FileNames.in(folder, name);
        try {
            double seconds = utterances.get(0).recording().info().seconds();
            TextGrid grid = TextGridReader.read(file).onSoundOf(seconds);
            if (Math.abs(grid.end() - seconds) > 0.05) {
                throw Problem.of("correct.otherSound").toException();
            }
            for (Utterance utterance : utterances) {
                if (hasOwnTiers(utterance, utterances)) {
                    List<Segment> words = labelsOf(grid, utterance, TierNames.WORDS);
                    take(utterance, words, labelsOf(grid, utterance, TierNames.PHONES));
                } else {
                    problems.add(
                            Problem.of("correct.sharedTiers", utterance.id()).in(file));
                }
            }
        } catch (InputException unusable) {
            problems.add(unusable.first().file() == null ? unusable.first().in(file) : unusable.first());
        }
    }

    /**
     * Several speakers in one text, or one who overlaps themselves, are spread over tiers that cannot be told apart.
     */
    private static boolean hasOwnTiers(Utterance utterance, List<Utterance> all) {
        Predicate<Utterance> overlaps = other -> !other.id().equals(utterance.id())
                && other.speaker().equals(utterance.speaker())
                && other.start() < utterance.end()
                && utterance.start() < other.end();
        return !utterance.transcript().hasSeveralSpeakers() && all.stream().noneMatch(overlaps);
    }

    private static List<Segment> labelsOf(TextGrid grid, Utterance utterance, String level) {
        TextGrid.Tier tier = TierNames.find(grid, utterance.speaker(), level)
                .orElseThrow(() -> Problem.of("align.noReferenceTier").toException());
        return AlignmentGrid.segmentsOf(tier, utterance.startSeconds(), utterance.startSeconds() + utterance.seconds())
                .stream()
                .map(label -> new Segment(
                        Math.max(0, label.start()), Math.min(utterance.seconds(), label.end()), label.text()))
                .toList();
    }

    private void take(Utterance utterance, List<Segment> words, List<Segment> phones) {
        if (words.isEmpty()
                || phones.isEmpty()
                || (isAsWritten(utterance, TierNames.WORDS, words)
                        && isAsWritten(utterance, TierNames.PHONES, phones))) {
            return;
        }
        List<String> now = words.stream().map(Segment::text).toList();
        List<String> before = written.labelsOf(utterance, TierNames.WORDS).stream()
                .map(Segment::text)
                .toList();
        Lexicon lexicon = variant.inputs().lexicon();
        List<String> spelled =
                Word.spellingsOf(lexicon.wordsOf(utterance.transcript().text()));
        boolean sameWords = Stream.of(before, spelled)
                .anyMatch(old -> old.size() == now.size()
                        && IntStream.range(0, now.size())
                                .allMatch(i -> isCellOf(Lexicon.fold(old.get(i)), Lexicon.fold(now.get(i)))));
        Path project = variant.project().folder();
        Utterance corrected = sameWords ? utterance : new CorrectedTexts(project).set(utterance, String.join(" ", now));
        new CorrectedBoundaries(project)
                .save(corrected, new Segmentation(words, withPauses(phones, utterance.seconds()), List.of()));
        taken.add(corrected);
    }

    private boolean isAsWritten(Utterance utterance, String tier, List<Segment> labels) {
        List<Segment> before = written.labelsOf(utterance, tier);
        boolean same = before.size() == labels.size();
        for (int i = 0; same && i < labels.size(); i++) {
            Segment then = before.get(i);
            Segment now = labels.get(i);
            same = isCellOf(then.text(), now.text())
                    && Math.abs(then.start() - utterance.startSeconds() - now.start()) < Annotation.SAME_SECONDS
                    && Math.abs(then.end() - utterance.startSeconds() - now.end()) < Annotation.SAME_SECONDS;
        }
        return same;
    }

    private static boolean isCellOf(String cell, String label) {
        return cell.equals(label) || cell.equals("'" + label);
    }

    private static List<Segment> withPauses(List<Segment> phones, double seconds) {
        List<Segment> all = new ArrayList<>();
        double reached = 0;
        for (Segment phone : phones) {
            if (phone.start() > reached + Annotation.SAME_SECONDS) {
                all.add(new Segment(reached, phone.start(), Phones.SILENCE));
                reached = phone.start();
            }
            all.add(new Segment(reached, phone.end(), Phones.named(phone.text())));
            reached = phone.end();
        }
        if (reached < seconds - Annotation.SAME_SECONDS) {
            all.add(new Segment(reached, seconds, Phones.SILENCE));
        }
        return all;
    }
}
