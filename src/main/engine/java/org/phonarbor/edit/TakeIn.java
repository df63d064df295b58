package org.phonarbor.edit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.align.FileEdits;
import org.phonarbor.align.Overlay;
import org.phonarbor.align.SavedAlignments;
import org.phonarbor.align.SavedFile;
import org.phonarbor.align.WordPairs;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.format.elan.ElanFile;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.Trigraphs;
import org.phonarbor.io.FileNames;
import org.phonarbor.io.Folders;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.score.BoundaryErrors;
import org.phonarbor.use.ReadyModel;

/**
 * Takes what the user has changed in saved TextGrids and ELAN files into the project, as corrections. The files stay as
 * they are.
 */
public final class TakeIn {
    private static final List<String> ENDINGS = List.of(".TextGrid", ".eaf");

    /** On the same sound, two models' boundaries are as a rule nearer than this. */
    private static final double SAME_SOUND_MS = 12;

    private static final int UTTERANCES_COMPARED = 5;

    private final Variant variant;
    private final Path folder;
    private final Lexicon lexicon;
    private final OutputFolder output;
    private final SavedAlignments saved;
    private final CorrectedBoundaries stored;
    private final Map<Utterance, String> texts = new LinkedHashMap<>();
    private final Map<Utterance, Annotation> taken = new LinkedHashMap<>();
    private final List<Problem> problems = new ArrayList<>();

    /**
     * What came of it.
     *
     * @param utterances those that were corrected, with their new texts
     * @param problems why some edits could not be taken in
     */
    public record Taken(List<Utterance> utterances, List<Problem> problems) {}

    private TakeIn(Variant variant, Path folder) {
        this.variant = variant;
        this.folder = folder;
        lexicon = variant.inputs().lexicon();
        output = OutputFolder.at(folder);
        saved = new SavedAlignments(folder);
        stored = new CorrectedBoundaries(variant.project().folder());
    }

    public static Taken from(Path folder, Variant variant, Corpus corpus) {
        TakeIn files = new TakeIn(variant, Folders.existing(folder));
        Map<String, List<Utterance>> byName = new TreeMap<>();
        for (Utterance each : corpus.utterances()) {
            String id = CorpusFiles.idOf(corpus.folder(), each.recording());
            ENDINGS.forEach(ending -> byName.computeIfAbsent(id + ending, first -> new ArrayList<>())
                    .add(each));
        }
        Map<Long, List<Utterance>> byFile =
                Groups.inOrder(corpus.utterances(), each -> each.recording().fileChecksum());
        SortedSet<String> names = new TreeSet<>(byName.keySet());
        names.addAll(files.saved.names());
        names.stream()
                .filter(files.output::isChanged)
                .forEach(name -> files.read(name, byName.getOrDefault(name, List.of()), byFile));
        new CorrectedTexts(variant.project().folder()).setAll(files.texts);
        files.stored.saveAll(files.taken);
        return new Taken(List.copyOf(files.taken.keySet()), List.copyOf(files.problems));
    }

    /** A recording that was renamed is found by its checksum. */
    private void read(String name, List<Utterance> ofThatName, Map<Long, List<Utterance>> byFile) {
        Path file = FileNames.in(folder, name);
        try {
            List<SavedFile> versions = saved.versionsOf(name);
            long checksum = versions.isEmpty() ? -1 : versions.get(0).recording();
            boolean isSameFile =
                    ofThatName.stream().anyMatch(each -> each.recording().fileChecksum() == checksum);
            List<Utterance> utterances = isSameFile ? ofThatName : byFile.getOrDefault(checksum, ofThatName);
            if (utterances.isEmpty()) {
                throw Problem.of("correct.noRecording").toException();
            }
            Recording recording = utterances.get(0).recording();
            double seconds = recording.info().seconds();
            boolean ofElan = name.endsWith(".eaf");
            TextGrid grid = ofElan
                    ? ElanFile.read(file, null).asGrid(recording.file(), seconds)
                    : TextGridReader.read(file).onSoundOf(seconds);
            List<FileEdits.Edited> edits =
                    versions.isEmpty() ? handmade(name, grid, utterances) : FileEdits.of(grid, ofElan, versions);
            if (edits.stream().anyMatch(each -> each.changes() > 0)
                    && checksum != recording.fileChecksum()
                    && !(checksum < 0 ? Math.abs(grid.end() - seconds) <= 0.05 : soundsAsWritten(edits, utterances))) {
                throw Problem.of("correct.otherSound").toException();
            }
            edits.stream().filter(each -> each.changes() > 0).forEach(each -> take(each, utterances, file));
        } catch (InputException unusable) {
            problems.add(unusable.first().file() == null ? unusable.first().in(file) : unusable.first());
        }
    }

    /** All of a file that Phonarbor never wrote is the user's. */
    private List<FileEdits.Edited> handmade(String name, TextGrid grid, List<Utterance> utterances) {
        if (output.wasWritten(name)
                || output.wasWritten(AlignmentFiles.SEGMENTS)
                || Files.exists(folder.resolve(AlignmentFiles.SEGMENTS))) {
            throw Problem.of("correct.noRecord").toException();
        }
        List<FileEdits.Edited> all = new ArrayList<>();
        for (Utterance each : utterances) {
            Annotation silence = new Annotation(
                    new Segmentation(List.of(), Segmentation.withPauses(List.of(), each.seconds()), List.of()),
                    Authorship.NONE);
            SavedFile.Said blank = new SavedFile.Said(
                    each.startSeconds(), each.endSeconds(), each.speaker(), List.of(), List.of(), silence);
            FileEdits.Edited read = FileEdits.of(
                            grid, false, List.of(new SavedFile(-1, List.of(), false, List.of(blank))))
                    .get(0);
            boolean hasPhones = read.annotation().segments().phones().stream()
                    .noneMatch(phone -> phone.text().equals(Phones.CATCH_ALL));
            all.add(new FileEdits.Edited(
                    blank, hasPhones ? read.annotation().accepted() : read.annotation(), read.changes()));
        }
        return all;
    }

    /**
     * A file with other bytes is taken for the same sound if the model still finds the boundaries where they were
     * written.
     */
    private boolean soundsAsWritten(List<FileEdits.Edited> edits, List<Utterance> utterances) {
        ReadyModel model = ReadyModel.of(variant, Use.ALIGNING);
        List<BoundaryErrors> errors = new ArrayList<>();
        for (FileEdits.Edited edited : edits.stream()
                .filter(each -> each.changes() > 0)
                .limit(UTTERANCES_COMPARED)
                .toList()) {
            edited.utteranceAmong(utterances).ifPresent(utterance -> {
                double offset = edited.said().start() - utterance.startSeconds();
                List<Segment> written = edited.said().annotation().segments().phones().stream()
                        .map(phone -> phone.at(phone.start() + offset, phone.end() + offset, 0))
                        .toList();
                model.alignOne(
                                utterance,
                                () -> utterance.read(model.analysis().frames().sampleRate()),
                                Progress.NONE)
                        .aligned()
                        .ifPresent(now -> errors.add(BoundaryErrors.between(written, now.phones())));
            });
        }
        return BoundaryErrors.join(errors).medianMs() <= SAME_SOUND_MS;
    }

    private void take(FileEdits.Edited edited, List<Utterance> utterances, Path file) {
        Utterance utterance = edited.utteranceAmong(utterances).orElse(null);
        Annotation given = utterance == null ? null : edited.within(utterance).orElse(null);
        if (utterance == null || given == null) {
            problems.add(
                    Problem.of("correct.noUtterance", edited.said().start()).in(file));
            return;
        }
        List<Segment> before = edited.said().annotation().segments().words();
        List<Segment> now = edited.annotation().segments().words();
        long digest = edited.annotation().digest()
                + 2L * now.stream().map(Segment::text).toList().hashCode();
        String text = EditedText.of(utterance.transcript().text(), before, now, lexicon);
        Optional<Annotation> earlier = Optional.ofNullable(taken.get(utterance)).or(() -> stored.of(utterance));
        if (!text.equals(utterance.transcript().text())) {
            texts.put(utterance, text);
        }
        // What was taken in before may have been changed in the window since.
        if (earlier.isEmpty() || earlier.get().authorship().takenIn() != digest) {
            Annotation merged =
                    earlier.map(own -> merged(own, given, edited, utterance)).orElse(given);
            merged = before.isEmpty()
                    ? merged
                    : withUncheckedWords(merged, WordPairs.of(now, before, Trigraphs::decode), before.size());
            taken.put(
                    texts.containsKey(utterance) ? utterance.withText(text) : utterance,
                    new Annotation(
                            merged.segments(), merged.authorship().withModel(0).withTakenIn(digest)));
        }
    }

    /**
     * Keeps what was corrected in the project since the file was saved. Where both have changed a boundary, the file's
     * holds.
     */
    private Annotation merged(Annotation own, Annotation given, FileEdits.Edited edited, Utterance utterance) {
        double offset = edited.said().start() - utterance.startSeconds();
        Annotation written = edited.said().annotation();
        Set<Double> writtenTimes =
                written.asDraft().fixed().stream().map(time -> time + offset).collect(Collectors.toSet());
        Annotation whole = own.asDraft();
        Set<Double> later = new HashSet<>(whole.fixed());
        later.removeAll(whole.segments().boundariesAmong(writtenTimes));
        Annotation since = new Annotation(
                own.segments(),
                own.authorship()
                        .withBoundaries(later, later)
                        .withAccepted(false)
                        .withModel(0));
        Annotation first = Overlay.of(since, given.segments(), lexicon, Overlay.Placer.NONE);
        Set<Double> inFile = new HashSet<>(given.fixed());
        inFile.removeAll(given.segments().boundariesAmong(writtenTimes));
        Annotation edits = new Annotation(
                given.segments(),
                given.authorship().withBoundaries(inFile, inFile).withAccepted(false));
        Annotation second = Overlay.of(edits, first.segments(), lexicon, Overlay.Placer.NONE);
        Authorship both = new Authorship(
                union(own.fixed(), inFile),
                union(own.authorship().moved(), inFile),
                union(first.authorship().relabelled(), second.authorship().relabelled()),
                own.authorship().accepted(),
                0,
                0);
        return new Annotation(second.segments(), both);
    }

    /**
     * A new word has no phones that anybody has checked, so of an accepted utterance only the other words stay as they
     * are.
     */
    private static Annotation withUncheckedWords(Annotation annotation, int[] pairs, int wordsBefore) {
        if (!annotation.authorship().accepted()
                || (pairs.length == wordsBefore && Arrays.stream(pairs).allMatch(pair -> pair >= 0))) {
            return annotation;
        }
        NavigableSet<Double> all = new TreeSet<>(annotation.segments().boundaries());
        Set<Double> fixed = new HashSet<>(annotation.fixed());
        List<Segment> words = annotation.segments().words();
        for (int w = 0; w < Math.min(words.size(), pairs.length); w++) {
            fixed.addAll(
                    pairs[w] < 0
                            ? Set.of()
                            : all.subSet(
                                    words.get(w).start(), true, words.get(w).end(), true));
        }
        Authorship authorship = annotation.authorship();
        return new Annotation(
                annotation.segments(),
                authorship.withBoundaries(fixed, authorship.moved()).withAccepted(false));
    }

    private static <T> Set<T> union(Set<T> some, Set<T> more) {
        return Stream.concat(some.stream(), more.stream()).collect(Collectors.toUnmodifiableSet());
    }
}
