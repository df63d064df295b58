package org.phonarbor.use;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.phonarbor.audio.Headerless;
import org.phonarbor.cache.RecordingIndex;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.layout.CorpusReader;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.MovedCues;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.Placing;
import org.phonarbor.project.corrections.StoredFixes;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;

/**
 * A corpus that a model is used on. Its project's corrections apply, and its cache spares decoding the recordings
 * again.
 */
public record OtherCorpus(Path folder, Setup setup) {
    Corpus read(boolean untranscribedToo, Workers workers, Progress progress) {
        if (!CorpusFiles.isCorpus(folder)) {
            throw Problem.of("apply.noFolder").in(folder).toException();
        }
        progress.describe(Messages.get("project.checking"));
        Optional<Project> project = setup.project();
        Headerless headerless = AnalysisSettings.headerlessOf(setup.settings());
        Optional<StoredFixes> fixes = project.filter(
                        own -> own.pathOf(Keys.CORPUS).map(Folders::real).equals(Optional.of(Folders.real(folder))))
                .map(own -> new StoredFixes(own.folder()));
        Optional<CorrectedTexts> texts = project.map(own -> new CorrectedTexts(own.folder()));
        Optional<RecordingIndex> index = project.map(own -> new RecordingIndex(own.cache(), headerless));
        Function<Path, Recording> examiner =
                index.isPresent() ? index.get()::examine : sound -> Recording.examine(sound, headerless);
        CorpusOptions options = CorpusSettings.optionsOf(setup.settings(), isEntry())
                .withPairs(fixes.map(StoredFixes::pairs).orElse(Map.of()));
        CorpusFiles files =
                CorpusFiles.scan(folder, options, project.map(Project::readers).orElse(CorpusFiles.READERS), progress);
        Corpus transcribed = new MovedCues(setup.settings(), setup.cache(), workers)
                .applyTo(
                        CorpusReader.read(files, examiner, workers, progress),
                        cues -> setup.wordsOf(cues.texts(), progress),
                        progress);
        Supplier<Corpus> all =
                () -> CorpusReader.withUntranscribed(transcribed, files, examiner, workers, progress.part(1, 1));
        Optional<Placing> placing =
                project.map(own -> Placing.ofOther(transcribed, own.folder(), own.cache(), workers));
        Corpus given = untranscribedToo
                ? placing.map(own -> own.applyTo(all.get(), progress)).orElseGet(all)
                : placing.map(own -> own.withTyped(transcribed, all, progress)).orElse(transcribed);
        index.ifPresent(RecordingIndex::save);
        Corpus fixed = fixes.map(made -> made.applyTo(given)).orElse(given);
        Corpus corrected = texts.map(own -> own.applyTo(fixed)).orElse(fixed);
        // Only an alignment would miss a correction.
        return placing.filter(any -> !untranscribedToo)
                .map(own -> own.withFindings(corrected, given.without(fixed)))
                .orElse(corrected);
    }

    /**
     * Whether a word with a colon is in a dictionary of this run. They are read only if a text seems to name a speaker.
     */
    private Predicate<String> isEntry() {
        Map<Path, Lexicon> read = new ConcurrentHashMap<>();
        Function<Path, Lexicon> reader = file -> {
            try {
                return DictionaryFile.read(file, CorpusSettings.encodingOf(setup.settings()))
                        .lexicon();
            } catch (InputException unreadable) {
                // That is no fault of the transcript, and is reported when the words are looked up.
                return new Lexicon(List.of());
            }
        };
        List<Path> files = Stream.of(Keys.ALIGN_DICTIONARY, Keys.TEST_DICTIONARY, Keys.DICTIONARY)
                .flatMap(setting -> setup.pathOf(setting).stream())
                .filter(Files::isRegularFile)
                .toList();
        return word -> files.stream()
                .anyMatch(file -> read.computeIfAbsent(file, reader).find(word).isPresent());
    }
}
