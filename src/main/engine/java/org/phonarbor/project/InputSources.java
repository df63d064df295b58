package org.phonarbor.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.cache.DictionaryCache;
import org.phonarbor.cache.Guessers;
import org.phonarbor.cache.RecordingIndex;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.HeldOut;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.layout.CorpusReader;
import org.phonarbor.corpus.read.layout.ScriptCorpus;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.StoredFeatures;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Notation;
import org.phonarbor.lexicon.Orthography;
import org.phonarbor.lexicon.PhoneFit;
import org.phonarbor.lexicon.PhoneVariants;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Spelling;
import org.phonarbor.lexicon.guess.UnknownWords;
import org.phonarbor.message.InputException;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;
import org.phonarbor.model.EnglishModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.CorrectedSexes;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.ReferenceReader;
import org.phonarbor.project.corrections.StoredCuts;
import org.phonarbor.project.corrections.StoredFixes;
import org.phonarbor.project.corrections.StoredWork;
import org.phonarbor.recipe.ImportStep;
import org.phonarbor.recipe.References;
import org.phonarbor.recipe.StageKey;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/** Reads each of a project's inputs from where its settings say. Each throws if its input cannot be used at all. */
public record InputSources(Project project) {
    /** The dictionary with the added pronunciations; its unusable lines go to {@code findings}. */
    public Lexicon dictionary(List<Finding> findings) {
        Orthography orthography = CorpusSettings.orthographyOf(settings());
        Lexicon none = new Lexicon(List.of()).in(orthography);
        if (TrainingOptions.hasWholeWords(settings())) {
            return none;
        }
        AddedPronunciations added = new AddedPronunciations(project.folder());
        Function<Path, DictionaryFile> reader =
                file -> DictionaryCache.read(file, CorpusSettings.encodingOf(settings()), project.cache());
        Optional<DictionaryFile> dictionary = project.pathOf(Keys.DICTIONARY).map(reader);
        if (dictionary.isEmpty() && added.read().isEmpty() && !TrainingOptions.needsNoDictionary(settings())) {
            throw Problem.of("finding.noDictionary").in(project.file()).toException();
        }
        dictionary.ifPresent(read -> findings.addAll(read.findings()));
        Optional<Spelling> spelling = added.read().isEmpty()
                ? Optional.empty()
                : TrainingOptions.spelling(settings(), project.pathOf(Keys.RULES));
        Lexicon given = dictionary.map(DictionaryFile::lexicon).orElse(none).in(orthography);
        Lexicon listed = modelsDictionary()
                .map(file -> given.over(reader.apply(file).lexicon().in(orthography), UnknownWords.ENOUGH_WORDS))
                .orElse(given);
        return added.applyTo(listed, spelling, TrainingOptions.reader(settings(), Japanese.PHONES));
    }

    /** The copy of an imported model's own dictionary, if the project names another. */
    private Optional<Path> modelsDictionary() {
        return Stream.of(EnglishModel.DICTIONARY, ImportStep.DICTIONARY)
                .map(project.folder()::resolve)
                .filter(file -> settings().has(Keys.IMPORTED) && Files.isRegularFile(file))
                .findFirst()
                .filter(file ->
                        !project.pathOf(Keys.DICTIONARY).map(Folders::real).equals(Optional.of(Folders.real(file))));
    }

    /** A dictionary with the words of a corpus that can be read, spelled or guessed, in the phones that are trained. */
    Lexicon completed(Lexicon dictionary, Corpus corpus, Progress progress) {
        Optional<Set<String>> imported = importedPhones();
        List<String> texts = corpus.texts();
        boolean guessing = settings().get(Keys.GUESS);
        Lexicon fitted = inPhones(withWordsOf(dictionary, texts, progress), imported, texts);
        if (imported.filter(phones -> !phones.contains(Phones.CATCH_ALL)).isEmpty()) {
            fitted = guessing ? fitted.withEventsOf(texts).withUnclearOf(texts) : fitted.withEventsOf(texts);
        }
        return CorpusSettings.underRules(
                fitted, project.pathOf(Keys.OPTIONAL_RULES).filter(file -> !texts.isEmpty()), settings());
    }

    /** A dictionary with the words of some texts that can be read, spelled or guessed. */
    public Lexicon withWordsOf(Lexicon dictionary, List<String> texts, Progress progress) {
        Optional<Set<String>> imported = importedPhones();
        Lexicon listed = inPhones(dictionary, imported, List.of());
        Lexicon read = TrainingOptions.reader(settings(), imported.orElse(Japanese.PHONES))
                .map(reader -> listed.readingWith(reader, texts))
                .orElse(listed);
        return TrainingOptions.spelling(settings(), project.pathOf(Keys.RULES))
                .map(spelling -> spelling.complete(read, texts))
                .orElseGet(() ->
                        settings().get(Keys.GUESS) ? Guessers.completed(read, texts, project.cache(), progress) : read);
    }

    /** Kana and phone labels name a model's phones outright, and whole words have no variants. */
    private Lexicon inPhones(Lexicon lexicon, Optional<Set<String>> imported, List<String> texts) {
        Set<String> labels = lexicon.labels();
        boolean ofWords = TrainingOptions.hasWholeWords(settings());
        if (imported.isPresent()) {
            return lexicon.fittedBy(new PhoneFit(imported.get(), labels, !ofWords));
        } else if (ofWords
                || settings().get(Keys.KEEP_STRESS)
                || !settings().is(Keys.READING, Modes.Reading.NONE) && Notation.of(labels) != Notation.ARPABET) {
            return lexicon;
        }

        Set<String> phones = settings().get(Keys.SHARE_VARIANTS) && !texts.isEmpty()
                ? PhoneVariants.phonesFor(lexicon, texts)
                : PhoneVariants.withoutStress(labels);
        return lexicon.fittedBy(phones.equals(labels) ? null : new PhoneFit(phones, labels, false));
    }

    /** With its corrected texts, and only the speakers that are asked for. */
    Corpus corpus(Lexicon dictionary, StoredWork stored, Workers workers, Progress progress) {
        Path folder = project.pathOf(Keys.CORPUS)
                .orElseThrow(
                        () -> Problem.of("finding.noCorpus").in(project.file()).toException());
        RecordingIndex index = new RecordingIndex(project.cache(), AnalysisSettings.headerlessOf(settings()));
        Analysis analysis = project.analysis();
        StoredFixes fixes = new StoredFixes(project.folder());
        CorpusOptions options = CorpusSettings.optionsOf(
                        settings(), word -> dictionary.find(word).isPresent())
                .withPairs(fixes.pairs());
        CorrectedTexts corrected = new CorrectedTexts(project.folder());

        Optional<Path> script = project.pathOf(Keys.SCRIPT);
        Corpus given;
        if (script.isPresent()) {
            boolean ofPhones = settings().is(Keys.READING, Modes.Reading.PHONES);
            Function<Path, Recording> examiner =
                    file -> StoredFeatures.examine(file, analysis).orElseGet(() -> index.examine(file));
            Corpus read = new ScriptCorpus(
                            script.get(), project.pathOf(Keys.LABELS).orElse(null), folder)
                    .read(ofPhones, options, examiner, analysis.frames(), workers, progress);
            given = stored.placing().applyTo(read, progress);
        } else {
            CorpusFiles files = CorpusFiles.scan(folder, options, project.readers(), progress);
            Corpus read = new MovedCues(settings(), project.cache(), workers)
                    .applyTo(
                            CorpusReader.read(files, index::examine, workers, progress),
                            cues -> withWordsOf(dictionary, cues.texts(), progress),
                            progress);
            given = stored.placing()
                    .withTyped(
                            read,
                            () -> CorpusReader.withUntranscribed(
                                    read, files, index::examine, workers, progress.part(1, 1)),
                            progress);
        }
        index.save();
        Corpus all = new CorrectedSexes(project.folder()).applyTo(given);
        List<Utterance> kept = all.utterances().stream()
                .filter(utterance -> settings().get(Keys.SEX).include(all.sexOf(utterance.speaker())))
                .toList();
        if (kept.isEmpty() && !all.utterances().isEmpty()) {
            throw Problem.of("finding.noneOfSex", settings().text(Keys.SEX))
                    .in(folder)
                    .toException();
        }

        Corpus whole = corrected.applyTo(fixes.applyTo(all.withUtterances(kept)));
        List<Utterance> setAside = new ArrayList<>(all.without(whole));
        if (settings().get(Keys.CUT) && whole.utterances().stream().anyMatch(Piece::isLong)) {
            // Corrections and fixes may be of a whole recording or of one of its pieces.
            Corpus cut =
                    stored.placing().applyTo(new StoredCuts(project.folder()).applyTo(whole, dictionary), progress);
            whole = corrected.applyTo(fixes.applyTo(cut));
            setAside.addAll(cut.without(whole));
        }
        return stored.placing().withFindings(whole, setAside);
    }

    HeldOut heldOut(Corpus corpus, List<Utterance> usable) {
        SortedSet<String> named = Arrays.stream(
                        settings().get(Keys.HELD_OUT_SPEAKERS).split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new));
        named.removeIf(name ->
                corpus.sexes().containsKey(name) && !settings().get(Keys.SEX).include(corpus.sexOf(name)));
        if (named.isEmpty() || usable.isEmpty()) {
            double fraction = settings().get(Keys.HELD_OUT);
            return settings().get(Keys.STABLE_HELD_OUT)
                    ? HeldOut.chooseStably(usable, fraction)
                    : HeldOut.choose(usable, corpus::sexOf, fraction);
        }
        Set<String> speakers = usable.stream().map(Utterance::speaker).collect(Collectors.toCollection(TreeSet::new));
        InputException.throwIfAny(named.stream()
                .filter(name -> !speakers.contains(name))
                .map(name -> Problem.of("finding.unknownSpeaker", name, NearMatch.hint(name, speakers))
                        .in(project.file()))
                .toList());
        if (named.containsAll(speakers)) {
            throw Problem.of("finding.allHeldOut").in(project.file()).toException();
        }
        return HeldOut.ofSpeakers(usable, named);
    }

    References references(ReferenceReader reader, StoredWork stored, Workers workers, Progress progress) {
        project.pathOf(Keys.REFERENCE)
                .ifPresent(folder -> reader.readFolder(folder, CorpusSettings.encodingOf(settings()), progress));
        if (settings().get(Keys.CORRECTIONS) && reader.hasSpeech()) {
            reader.readCorrections(stored.references(), workers);
        }
        return reader.references();
    }

    ContextRules contexts() {
        return project.pathOf(Keys.CONTEXTS)
                .map(file -> ContextRules.parse(TextFile.read(file), file))
                .orElseGet(() -> switch (settings().get(Keys.CONTEXTS)) {
                    case Keys.NONE -> ContextRules.NONE;
                    case Keys.JAPANESE -> ContextRules.japanese();
                    default -> ContextRules.japaneseDevoicing();
                });
    }

    private Optional<Set<String>> importedPhones() {
        if (!settings().has(Keys.IMPORTED)) {
            return Optional.empty();
        }
        StageKey key = ImportStep.keyIn(settings());
        StageStore store = new StageStore(project);
        if (store.find(key).isEmpty()) {
            throw Problem.of("stage.importGone")
                    .in(project.models().resolve(key.fileName()))
                    .toException();
        }
        return Optional.of(store.folderOf(key).phones());
    }

    private Settings settings() {
        return project.settings();
    }
}
