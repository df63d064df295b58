package org.phonarbor.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.CorpusCheck;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.HeldOut;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.WordCheck;
import org.phonarbor.feature.Analysis;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.corrections.ReferenceReader;
import org.phonarbor.project.corrections.StoredWork;
import org.phonarbor.recipe.QuestionSource;
import org.phonarbor.recipe.References;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/** Reads and checks a project's inputs. That is the {@code check} command, and the first step of every job. */
public final class ProjectInputs {
    /** The share of the spoken words that must have phones. */
    private static final double MIN_PRONOUNCED = 0.1;

    private ProjectInputs() {}

    /** Never fails for a fault of the input: that becomes a finding. */
    public static TrainingInputs read(Project given, Workers workers, Progress progress) {
        Project project = given.seenWith(given.settings().limitedTo(Dependency.INPUTS.settings()));
        progress.describe(Messages.get("project.checking"));
        new ProjectPaths(project.folder()).remember();
        List<Finding> findings = new ArrayList<>();
        Settings settings = project.settings();
        Analysis analysis = project.analysis();
        analysis.conflicts().forEach(conflict -> findings.add(blocking(conflict.in(project.file()))));
        InputSources sources = new InputSources(project);
        StoredWork stored = new StoredWork(project.folder(), project.cache(), workers);
        Optional<Lexicon> listed = attempt(() -> sources.dictionary(findings), findings);
        Optional<Corpus> found = attempt(
                () -> sources.corpus(listed.orElseGet(() -> new Lexicon(List.of())), stored, workers, progress),
                findings);
        Corpus corpus = found.orElseGet(() -> new Corpus(project.folder(), List.of(), Map.of(), List.of()));
        Lexicon lexicon = listed.flatMap(words -> attempt(() -> sources.completed(words, corpus, progress), findings))
                .orElseGet(() -> new Lexicon(List.of()));
        QuestionSource questions = attempt(
                        () -> QuestionSource.of(settings, project.pathOf(Keys.QUESTIONS), lexicon.phones(), findings),
                        findings)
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
                        () -> sources.references(
                                new ReferenceReader(corpus, checked, lexicon, contexts, findings),
                                stored,
                                workers,
                                progress),
                        findings)
                .orElse(References.NONE);

        findings.sort(Comparator.comparing(Finding::severity).thenComparing(Finding::kind));
        return new TrainingInputs(
                corpus,
                lexicon,
                checked,
                heldOut,
                questions,
                List.copyOf(findings),
                settings.get(Keys.PAUSES),
                contexts,
                references);
    }

    private static Optional<Problem> whyNothing(Corpus corpus, CheckedCorpus checked, boolean hasDictionary) {
        if (corpus.utterances().isEmpty()) {
            return Optional.of(Problem.of("finding.noRecordings"));
        }
        // With guessing, a dictionary of another language or script leaves no utterance out, and yet teaches nothing.
        List<Word> words = checked.usable().stream()
                .flatMap(entry -> entry.words().stream())
                .toList();
        long pronounced =
                words.stream().filter(word -> word.isKnown() && !word.isEvent()).count();
        if (hasDictionary && pronounced < MIN_PRONOUNCED * words.size()) {
            return Optional.of(Problem.of("project.nothingPronounced", pronounced, words.size()));
        }
        return hasDictionary && checked.usable().isEmpty() && checked.uncut().isEmpty()
                ? Optional.of(
                        Problem.of("finding.nothingUsable", corpus.utterances().size()))
                : Optional.empty();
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
