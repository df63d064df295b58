package org.phonarbor.project.corrections;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.align.FileEdits;
import org.phonarbor.align.ReferenceFiles;
import org.phonarbor.align.SavedAlignments;
import org.phonarbor.align.SavedFile;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Dialogue;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.io.Folders;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recipe.References;
import org.phonarbor.score.BoundaryErrors;
import org.phonarbor.score.ReferenceLabels;
import org.phonarbor.score.ReferenceMatcher;

/** Gathers a project's {@link References}. Whatever cannot be used becomes a finding, and is left out. */
public final class ReferenceReader {
    private static final int LABELS_QUOTED = 12;
    private final Corpus corpus;
    private final CheckedCorpus checked;
    private final Lexicon lexicon;
    private final ContextRules rules;
    private final List<Finding> findings;
    private final SortedMap<String, References.Reference> found = new TreeMap<>();

    public ReferenceReader(
            Corpus corpus, CheckedCorpus checked, Lexicon lexicon, ContextRules rules, List<Finding> findings) {
        this.corpus = corpus;
        this.checked = checked;
        this.lexicon = lexicon;
        this.rules = rules;
        this.findings = findings;
    }

    public boolean hasSpeech() {
        return !corpus.utterances().isEmpty();
    }

    public References references() {
        return new References(Collections.unmodifiableSortedMap(found));
    }

    /** Reads a folder of TextGrids. Throws if it is no folder. */
    public void readFolder(Path folder, @Nullable Charset encoding, Progress progress) {
        if (!Files.isDirectory(folder)) {
            throw Problem.of("finding.noReferenceFolder").in(folder).toException();
        }
        Map<String, List<CheckedCorpus.Entry>> recordings = Groups.sorted(
                checked.entries(),
                entry -> CorpusFiles.idOf(corpus.folder(), entry.utterance().recording()));
        ReferenceFiles files = new ReferenceFiles(folder, recordings.keySet());
        SavedAlignments saved = new SavedAlignments(folder);
        OutputFolder output = OutputFolder.at(folder);
        Problem stray = Problem.of("finding.strayReference");
        files.strays().forEach(file -> note(Folders.nameOf(file), stray.in(file)));
        recordings.forEach((id, entries) -> files.of(id).ifPresent(file -> {
            progress.checkCancelled();
            try {
                double seconds = entries.get(0).utterance().recording().info().seconds();
                TextGrid grid = TextGridReader.read(file, encoding).onSoundOf(seconds);
                requireFit(grid, entries, seconds);
                String name = id + ".TextGrid";
                List<SavedFile> versions = saved.versionsOf(name);
                List<CheckedCorpus.Entry> usable =
                        entries.stream().filter(CheckedCorpus.Entry::isUsable).toList();
                if (!versions.isEmpty()) {
                    addEdits(FileEdits.of(grid, false, versions), usable, file);
                } else if (!output.wasWritten(name) || output.isChanged(name)) {
                    usable.forEach(entry -> add(
                            entry,
                            () -> matched(
                                    entry,
                                    labelsOf(grid, entry, TierNames.WORDS),
                                    labelsOf(grid, entry, TierNames.PHONES),
                                    file)));
                }
            } catch (InputException unusable) {
                Problem problem = unusable.first();
                note(id, problem.file() == null ? problem.in(file) : problem);
            }
        }));
        if (found.isEmpty()) {
            note(Folders.nameOf(folder), Problem.of("finding.noReferences").in(folder));
        }
    }

    /** Reads the boundaries that were corrected within the project. They take the place of those from a folder. */
    public void readCorrections(KeptReferences kept, Workers workers) {
        List<CheckedCorpus.Entry> unread = new ArrayList<>();
        for (CheckedCorpus.Entry entry : kept.isEmpty() ? List.<CheckedCorpus.Entry>of() : checked.usable()) {
            if (kept.isCorrected(entry.utterance())) {
                kept.of(entry, rules)
                        .ifPresentOrElse(reference -> found.put(entry.id(), reference), () -> unread.add(entry));
            }
        }
        List<List<Problem>> problems = workers.map(
                unread,
                entry -> {
                    try {
                        kept.corrections()
                                .of(entry.utterance(), lexicon)
                                .filter(given -> given.segments()
                                        .hasWordsOf(entry.utterance().transcript(), lexicon))
                                .flatMap(given ->
                                        matched(entry, given, kept.corrections().fileOf(entry.utterance())))
                                .ifPresent(labels -> kept.put(entry, rules, labels));
                        return List.of();
                    } catch (InputException unusable) {
                        return unusable.problems();
                    }
                },
                Progress.NONE);
        for (int i = 0; i < unread.size(); i++) {
            CheckedCorpus.Entry entry = unread.get(i);
            problems.get(i).forEach(problem -> note(entry.id(), problem));
            kept.of(entry, rules).ifPresent(reference -> found.put(entry.id(), reference));
        }
        kept.store();
    }

    /**
     * In a file that Phonarbor saved, only what is the user's counts. The rest would only teach the model its own
     * mistakes.
     */
    private void addEdits(List<FileEdits.Edited> all, List<CheckedCorpus.Entry> entries, Path file) {
        Map<Utterance, CheckedCorpus.Entry> byUtterance = new LinkedHashMap<>();
        entries.forEach(entry -> byUtterance.put(entry.utterance(), entry));
        for (FileEdits.Edited edited : all) {
            if (!edited.annotation().authorship().isEmpty()) {
                edited.utteranceAmong(byUtterance.keySet())
                        .map(byUtterance::get)
                        .ifPresent(entry -> add(
                                entry,
                                () -> edited.within(entry.utterance()).flatMap(given -> matched(entry, given, file))));
            }
        }
    }

    private void add(CheckedCorpus.Entry entry, Supplier<Optional<ReferenceLabels>> matching) {
        try {
            matching.get().ifPresent(labels -> found.put(entry.id(), References.Reference.of(labels)));
        } catch (InputException misfit) {
            note(entry.id(), misfit.first());
        }
    }

    private Optional<ReferenceLabels> matched(CheckedCorpus.Entry usual, Annotation given, Path file) {
        if (given.authorship().isEmpty()) {
            return Optional.empty();
        }
        // The sound may have chosen another reading of the text than the one that training starts from.
        CheckedCorpus.Entry entry = new Dialogue(usual.utterance().transcript(), lexicon)
                .tokensOf(given.segments().words())
                .map(tokens -> tokens.stream()
                        .map(token -> token.word().isKnown() ? token.word() : Word.event(token.typed()))
                        .toList())
                .map(words -> new CheckedCorpus.Entry(usual.utterance(), words, null))
                .orElse(usual);
        List<Segment> phones = new ArrayList<>(
                spoken(BoundaryErrors.withoutPauses(given.segments().phones()), entry));
        List<Segment> words = given.segments().words();
        if (!given.authorship().accepted() && words.size() == entry.words().size()) {
            // A word that the user has not relabelled has a model's phones, which the dictionary may no longer have.
            Map<Optional<Segment>, List<Segment>> inWords = new HashMap<>();
            List<Optional<Segment>> owners = Segmentation.enclosing(phones, words);
            IntStream.range(0, phones.size())
                    .forEach(k -> inWords.computeIfAbsent(owners.get(k), first -> new ArrayList<>())
                            .add(phones.get(k)));
            Set<Segment> outdated = new HashSet<>();
            for (int w = 0; w < words.size(); w++) {
                List<Segment> own = inWords.getOrDefault(Optional.of(words.get(w)), List.of());
                if (!given.authorship().relabelled().contains(w)
                        && !Annotation.isSaidAs(
                                entry.words().get(w),
                                own.stream()
                                        .map(phone -> lexicon.phoneOf(phone.text()))
                                        .toList(),
                                rules)) {
                    outdated.addAll(own);
                }
            }
            phones.removeAll(outdated);
        }
        return matched(entry, words, phones, file).map(labels -> labels.limitedTo(given));
    }

    private static void requireFit(TextGrid grid, List<CheckedCorpus.Entry> entries, double seconds) {
        Predicate<String> hasTier =
                speaker -> TierNames.find(grid, speaker, TierNames.WORDS).isPresent()
                        || TierNames.find(grid, speaker, TierNames.PHONES).isPresent();
        if (entries.stream().map(entry -> entry.utterance().speaker()).noneMatch(hasTier)) {
            throw Problem.of("align.noReferenceTier").toException();
        }
        Stream<TextGrid.Interval> intervals = grid.tiers().stream().flatMap(tier -> tier.labelled().stream());
        double labelled = intervals.mapToDouble(TextGrid.Interval::start).max().orElse(0);
        if (labelled > seconds) {
            throw Problem.of("finding.longReference", labelled, seconds).toException();
        }
    }

    private static List<Segment> labelsOf(TextGrid grid, CheckedCorpus.Entry entry, String level) {
        Utterance utterance = entry.utterance();
        List<Segment> labels = TierNames.find(grid, utterance.speaker(), level)
                .map(tier -> BoundaryErrors.withoutPauses(AlignmentGrid.segmentsOf(
                        tier, utterance.startSeconds(), utterance.startSeconds() + utterance.seconds())))
                .orElse(List.of());
        return spoken(labels, entry);
    }

    private static List<Segment> spoken(List<Segment> labels, CheckedCorpus.Entry entry) {
        List<Segment> spoken = labels.stream()
                .filter(label -> !label.text().equals(Phones.CATCH_ALL))
                .toList();
        // A word that was unknown when the grid was written has no phones to learn from.
        long events = entry.words().stream().filter(Word::isEvent).count();
        return labels.size() - spoken.size() == events ? labels : spoken;
    }

    /** Empty if there are no labels. Throws if they do not fit the text. */
    private Optional<ReferenceLabels> matched(
            CheckedCorpus.Entry entry, List<Segment> words, List<Segment> phones, Path file) {
        List<Segment> labels = phones.isEmpty() ? words : phones;
        if (labels.isEmpty()) {
            return Optional.empty();
        }
        List<Segment> modelled = phones.stream()
                .map(phone -> phone.writtenAs(lexicon.phoneOf(phone.text())))
                .toList();
        Segmentation given = new Segmentation(words, modelled, List.of());
        return Optional.of(ReferenceMatcher.match(
                        given, entry.words(), rules, entry.utterance().seconds())
                .orElseThrow(
                        () -> misfit(entry, labels, phones.isEmpty()).in(file).toException()));
    }

    /** Quotes both sides from just before the first place where they differ. */
    private static Problem misfit(CheckedCorpus.Entry entry, List<Segment> labels, boolean areWords) {
        List<String> given = labels.stream().map(Segment::text).toList();
        List<String> expected = areWords
                ? entry.words().stream().map(Word::spelling).toList()
                : Word.firstPronunciations(entry.words(), false).stream()
                        .filter(phone -> !Phones.isPause(phone))
                        .toList();
        int same = 0;
        while (same < Math.min(given.size() - 1, expected.size())
                && BoundaryErrors.keyOf(given.get(same)).equals(BoundaryErrors.keyOf(expected.get(same)))) {
            same++;
        }
        int from = Math.max(0, same - LABELS_QUOTED / 2);
        Function<List<String>, String> quote =
                all -> all.stream().skip(from).limit(LABELS_QUOTED).collect(Collectors.joining(" "));
        double time = entry.utterance().startSeconds() + labels.get(same).start();
        return Problem.of("finding.referenceMisfit", entry.id(), time, quote.apply(given), quote.apply(expected));
    }

    private void note(String subject, Problem problem) {
        findings.add(new Finding(Finding.Kind.BAD_REFERENCE, subject, problem));
    }
}
