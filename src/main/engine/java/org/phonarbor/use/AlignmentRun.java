package org.phonarbor.use;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.align.BoundaryReport;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.align.LanguageCheck;
import org.phonarbor.align.SpeechAligner;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.Known;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recipe.References;
import org.phonarbor.settings.AlignmentOptions;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/**
 * A model's alignment of the speech that its settings name. The window, the command line and the library all align and
 * save through it.
 *
 * @param model as it was given, without the words that it guessed for this speech
 * @param warnings what concerns the model or the dictionary, and no utterance in particular
 */
public record AlignmentRun(ReadyModel model, CorpusAlignment alignment, List<String> warnings) {
    private static final double READING_SHARE = 0.08;

    public static AlignmentRun of(ReadyModel model, Workers workers, Progress progress) {
        Corpus corpus = model.setup().speechToAlign(workers, progress.part(0, READING_SHARE));
        return of(model, corpus, workers, progress.part(READING_SHARE, 1));
    }

    public static AlignmentRun of(ReadyModel given, Corpus corpus, Workers workers, Progress progress) {
        ReadyModel reading = given.reading(Keys.ALIGN_DICTIONARY, Corpus.wordingOf(corpus.utterances()), progress);
        Vocabulary.requireAny(reading);
        ReadyModel model = new Correlations(reading.checkedOn(corpus, progress), workers)
                .applied(Keys.ALIGN_CORRELATION, progress.part(0, 0));
        progress.describe(Messages.get("align.aligning", corpus.utterances().size()));
        List<AlignedUtterance> aligned;
        try (ProjectKnowledge known = new ProjectKnowledge(model)) {
            known.openFeaturesFor(corpus.utterances(), progress);
            aligned = align(model, corpus.utterances(), corpus.utterances(), known, workers, progress);
        }
        List<String> warnings =
                new ArrayList<>(new LanguageCheck(model.trained().dictionary())
                        .warningOn(aligned).stream().toList());
        warnings.addAll(model.warningsOn(corpus));
        aligned.forEach(each -> each.gaps().forEach(gap -> warnings.add(gap.toString())));
        CorpusAlignment alignment =
                new CorpusAlignment(model.trained(), AlignmentOptions.of(model.settings()), corpus, aligned);
        return new AlignmentRun(given, alignment, List.copyOf(warnings));
    }

    /** Aligns some utterances as a run through all of a corpus would. */
    static List<AlignedUtterance> align(
            ReadyModel model,
            List<Utterance> wanted,
            List<Utterance> corpus,
            Known known,
            Workers workers,
            Progress progress) {
        List<AlignedUtterance> aligned = new SpeechAligner(
                        model.trained(), corpus, AlignmentOptions.of(model.settings()), known, workers)
                .align(wanted, progress);
        List<String> texts =
                corpus.stream().map(each -> each.transcript().text()).toList();
        return checksLanguage(model.settings())
                ? new LanguageCheck(model.trained().dictionary()).applyTo(aligned, texts)
                : aligned;
    }

    /** A model has the language of the speech that it was trained on. */
    static boolean checksLanguage(Settings settings) {
        return settings.get(Keys.GUESS) && (settings.has(Keys.ALIGN_CORPUS) || settings.has(Keys.IMPORTED));
    }

    /**
     * Takes in what was corrected since: {@code now} is the corpus with its present texts. Under adaptation, all of a
     * speaker's utterances are aligned again with a changed text, as they share an adapted model.
     */
    public AlignmentRun withCorrectionsOf(Corpus now, Workers workers, Progress progress) {
        Map<String, Utterance> present =
                now.utterances().stream().collect(Collectors.toMap(Utterance::id, each -> each));
        ProjectKnowledge known = new ProjectKnowledge(model.with(alignment.model(), List.of()));
        Map<String, Utterance> changed = new HashMap<>();
        Set<String> speakers = new HashSet<>();
        for (AlignedUtterance shown : alignment.utterances()) {
            progress.checkCancelled();
            Utterance before = shown.utterance();
            Utterance own = present.get(before.id());
            if (own != null
                    && own.recording().checksum() == before.recording().checksum()
                    && (!own.equals(before) || !known.agreesWith(shown))) {
                changed.put(own.id(), own);
                if (alignment.options().speakers().isPerSpeaker()
                        && !own.transcript().equals(before.transcript())) {
                    speakers.add(before.speaker());
                }
            }
        }
        if (changed.isEmpty()) {
            return this;
        }
        List<Utterance> all = alignment.corpus().utterances().stream()
                .map(each -> changed.getOrDefault(each.id(), each))
                .toList();
        List<Utterance> affected = all.stream()
                .filter(each -> changed.containsKey(each.id()) || speakers.contains(each.speaker()))
                .toList();
        Map<String, AlignedUtterance> again = new HashMap<>();
        ReadyModel reading = OneUtterance.readyFor(model, all, progress);
        align(reading, affected, all, new ProjectKnowledge(reading), workers, progress)
                .forEach(each -> again.put(each.utterance().id(), each));
        List<AlignedUtterance> results = alignment.utterances().stream()
                .map(each -> again.getOrDefault(each.utterance().id(), each))
                .toList();
        return new AlignmentRun(model, alignment.with(results), warnings);
    }

    /** The same result under other settings for saving it. */
    public AlignmentRun with(UnaryOperator<Settings> change) {
        return new AlignmentRun(model.with(change), alignment, warnings);
    }

    /** Its files in a folder. Throws if they could replace a transcript or a reference there. */
    public AlignmentFiles filesIn(Path folder) {
        model.setup().requireSafe(folder);
        return new AlignmentFiles(
                alignment,
                folder,
                Stream.concat(model.setup().paths().stream(), alignment.corpus().files().stream())
                        .toList(),
                model.settings().get(Keys.FOR_EXCEL),
                CorpusSettings.encodingOf(model.settings()));
    }

    /** Its boundaries against the folder that {@code align.reference} names, if that names one. */
    public Optional<BoundaryReport> againstReferences(Progress progress) {
        ProjectKnowledge known = new ProjectKnowledge(model);
        return model.setup()
                .pathOf(Keys.ALIGN_REFERENCE)
                .map(folder -> BoundaryReport.against(
                        folder,
                        alignment,
                        each -> known.referenceOf(each, References::of).isPresent(),
                        progress));
    }

    public Trust trust() {
        return new Trust(model, alignment);
    }

    /** The warnings, and then why some files or references could not be used. */
    public List<String> warningsWith(Optional<BoundaryReport> boundaries) {
        List<String> all = new ArrayList<>(warnings);
        alignment.problems().forEach(problem -> all.add(problem.toString()));
        boundaries.ifPresent(report -> report.problems().forEach(problem -> all.add(problem.toString())));
        return all;
    }
}
