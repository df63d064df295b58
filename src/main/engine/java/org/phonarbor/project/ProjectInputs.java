package org.phonarbor.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.CorpusCheck;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.HeldOut;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.WordCheck;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FrameCues;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recipe.FlatStartStep;
import org.phonarbor.recipe.QuestionSource;
import org.phonarbor.recipe.References;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/**
 * Everything that a project reads from outside, checked. Reading it is the {@code check} command, and the first step of
 * every job.
 *
 * @param findings all of them, the gravest first
 */
public record ProjectInputs(
        Corpus corpus,
        Lexicon lexicon,
        CheckedCorpus checked,
        HeldOut heldOut,
        QuestionSource questions,
        List<Finding> findings,
        PauseStyle pauses,
        ContextRules contexts,
        References references) {
    private static final Comparator<Finding> GRAVEST_FIRST =
            Comparator.comparing(Finding::severity).thenComparing(Finding::kind);

    @SuppressWarnings("checkstyle:ParameterNumber") // Released programs call it.
    public ProjectInputs(
            Corpus corpus,
            Lexicon lexicon,
            CheckedCorpus checked,
            HeldOut heldOut,
            QuestionSource questions,
            List<Finding> findings,
            PauseStyle pauses,
            ContextRules contexts) {
        this(corpus, lexicon, checked, heldOut, questions, findings, pauses, contexts, References.NONE);
    }

    public ProjectInputs(
            Corpus corpus,
            Lexicon lexicon,
            CheckedCorpus checked,
            HeldOut heldOut,
            QuestionSource questions,
            List<Finding> findings) {
        this(corpus, lexicon, checked, heldOut, questions, findings, PauseStyle.SIL, ContextRules.NONE);
    }

    /** Never fails for a fault of the input: that becomes a finding. */
    public static ProjectInputs read(Project given, Workers workers, Progress progress) {
        Project project = given.seenWith(given.settings().limitedTo(Dependency.INPUTS.settings()));
        progress.describe(Messages.get("project.checking"));
        List<Finding> findings = new ArrayList<>();
        Settings settings = project.settings();
        Analysis analysis = project.analysis();
        analysis.conflicts().forEach(conflict -> findings.add(blocking(conflict.in(project.file()))));
        InputSources sources = new InputSources(project);
        Optional<Lexicon> listed = attempt(() -> sources.dictionary(findings), findings);
        Optional<Corpus> found = attempt(
                () -> sources.corpus(listed.orElseGet(() -> new Lexicon(List.of())), workers, progress), findings);
        Corpus corpus = found.orElseGet(() -> new Corpus(project.folder(), List.of(), Map.of(), List.of()));
        Lexicon lexicon = listed.flatMap(words -> attempt(() -> sources.completed(words, corpus, progress), findings))
                .orElseGet(() -> new Lexicon(List.of()));
        QuestionSource questions = attempt(() -> QuestionSource.of(project, lexicon.phones(), findings), findings)
                .orElseGet(QuestionSource::clustered);
        Analysis.Frames frames = analysis.conflicts().isEmpty() ? analysis.frames() : Analysis.IPA.frames();
        progress.checkCancelled();
        CheckedCorpus checked = CorpusCheck.run(
                corpus,
                lexicon,
                frames,
                new CorpusCheck.Rules(
                        settings.get(Keys.MAX_SECONDS),
                        TrainingOptions.hasOptionalEdges(settings),
                        settings.get(Keys.GUESS) && listed.isPresent()));
        progress.checkCancelled();
        findings.addAll(corpus.findings());
        findings.addAll(checked.findings());
        if (settings.get(Keys.SPELLING) && !TrainingOptions.hasWholeWords(settings)) {
            listed.ifPresent(words -> findings.addAll(WordCheck.ofMerged(corpus, lexicon, words)));
        }
        found.flatMap(read -> whyNothing(read, checked, listed.isPresent()))
                .ifPresent(problem -> findings.add(
                        new Finding(Finding.Kind.NOTHING_TO_TRAIN, project.name(), problem.in(corpus.folder()))));
        List<Utterance> usable =
                checked.usable().stream().map(CheckedCorpus.Entry::utterance).toList();
        HeldOut heldOut = attempt(() -> sources.heldOut(corpus, usable), findings)
                .orElseGet(() -> HeldOut.choose(usable, corpus::sexOf, 0));
        ContextRules contexts = attempt(sources::contexts, findings).orElse(ContextRules.NONE);
        References references = attempt(
                        () -> sources.references(corpus, checked, contexts, findings, progress), findings)
                .orElse(References.NONE);
        if (FlatStartStep.startsByEnergy(settings) && !FrameCues.hasLevel(analysis)) {
            findings.add(blocking(Problem.of("finding.noLevel", analysis.spec()).in(project.file())));
        }
        findings.sort(GRAVEST_FIRST);
        ProjectInputs inputs = new ProjectInputs(
                corpus,
                lexicon,
                checked,
                heldOut,
                questions,
                List.copyOf(findings),
                TrainingOptions.pauses(settings),
                contexts,
                references);
        return ReadAnew.of(given, inputs).map(inputs::with).orElse(inputs);
    }

    private static Optional<Problem> whyNothing(Corpus corpus, CheckedCorpus checked, boolean hasDictionary) {
        if (corpus.utterances().isEmpty()) {
            return Optional.of(Problem.of("finding.noRecordings"));
        }
        return hasDictionary && checked.usable().isEmpty() && checked.uncut().isEmpty()
                ? Optional.of(
                        Problem.of("finding.nothingUsable", corpus.utterances().size()))
                : Optional.empty();
    }

    private ProjectInputs with(Finding more) {
        return new ProjectInputs(
                corpus,
                lexicon,
                checked,
                heldOut,
                questions,
                Stream.concat(findings.stream(), Stream.of(more))
                        .sorted(GRAVEST_FIRST)
                        .toList(),
                pauses,
                contexts,
                references);
    }

    /** Why the stages of an earlier version are stale, if it is because the inputs are now read differently. */
    public Optional<String> whyStale() {
        return findings.stream()
                .filter(finding -> finding.kind() == Finding.Kind.READ_ANEW)
                .map(finding -> finding.problem().toString())
                .findFirst();
    }

    /** The usable utterances that are held out or, if not, trained on. */
    public List<CheckedCorpus.Entry> entries(boolean areHeldOut) {
        return checked.usable().stream()
                .filter(entry -> heldOut.contains(entry.id()) == areHeldOut)
                .toList();
    }

    /** The usable utterances that are trained on. */
    public List<CheckedCorpus.Entry> training() {
        return entries(false);
    }

    /** The usable utterances that are kept out of training. */
    public List<CheckedCorpus.Entry> heldOutEntries() {
        return entries(true);
    }

    public List<Utterance> usable() {
        return checked.usable().stream().map(CheckedCorpus.Entry::utterance).toList();
    }

    /** The phones of each usable utterance before realignment, by id. */
    public Map<String, List<String>> firstPronunciations(boolean shortPauses) {
        Map<String, List<String>> labels = new LinkedHashMap<>();
        checked.usable()
                .forEach(entry -> labels.put(entry.id(), pauses.firstPronunciations(entry.words(), shortPauses)));
        return labels;
    }

    /** The physical triphones of an utterance's labels. */
    public List<Triphone> triphonesOf(List<String> labels) {
        return Triphone.acrossWords(labels, pauses).stream()
                .map(contexts::physical)
                .toList();
    }

    public boolean hasOnlySingleWords() {
        return !checked.usable().isEmpty()
                && checked.usable().stream().allMatch(entry -> entry.words().size() == 1);
    }

    /** What prevents training. */
    public List<Problem> obstacles() {
        return findings.stream()
                .filter(finding -> finding.severity() == Finding.Severity.BLOCKING)
                .map(Finding::problem)
                .toList();
    }

    /** One line on how much speech there is, and how it is used. */
    public String summary() {
        List<Utterance> usable = usable();
        String speech = Messages.get(
                "project.summary",
                usable.size(),
                usable.stream().map(Utterance::speaker).distinct().count(),
                Messages.duration(
                        usable.stream().mapToDouble(Utterance::seconds).sum()));
        if (!checked.uncut().isEmpty()) {
            speech = (usable.isEmpty() ? "" : speech + " ")
                    + Messages.get(
                            "project.uncut",
                            checked.uncut().size(),
                            Messages.duration(checked.uncut().stream()
                                    .mapToDouble(Utterance::seconds)
                                    .sum()));
        }
        if (!references.isEmpty()) {
            speech += " "
                    + Messages.get(
                            "project.references", references.byUtterance().size(), references.heldOutCount());
        }
        if (heldOut.utteranceIds().isEmpty()) {
            return speech;
        }
        return speech + " "
                + (heldOut.speakers().isEmpty()
                        ? Messages.get(
                                "project.heldOutUtterances",
                                heldOut.utteranceIds().size())
                        : Messages.get(
                                "project.heldOutSpeakers",
                                heldOut.speakers().size(),
                                heldOut.utteranceIds().size()));
    }

    private static <T> Optional<T> attempt(Supplier<T> reading, List<Finding> findings) {
        try {
            return Optional.of(reading.get());
        } catch (InputException unusable) {
            unusable.problems().forEach(problem -> findings.add(blocking(problem)));
            return Optional.empty();
        }
    }

    private static Finding blocking(Problem problem) {
        return new Finding(
                Finding.Kind.UNUSABLE_INPUT, problem.file() == null ? "" : Folders.nameOf(problem.file()), problem);
    }
}
