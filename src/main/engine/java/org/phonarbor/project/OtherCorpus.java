package org.phonarbor.project;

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
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.StoredFixes;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/**
 * A corpus that a model is used on.
 *
 * @param project the model's, whose corrections apply and whose cache spares decoding the recordings again
 */
public record OtherCorpus(Path folder, Settings settings, Optional<Project> project) {
    public Corpus read(boolean untranscribedToo, Workers workers, Progress progress) {
        if (!CorpusFiles.isCorpus(folder)) {
            throw Problem.of("apply.noFolder").in(folder).toException();
        }
        progress.describe(Messages.get("project.checking"));
        Headerless headerless = AnalysisSettings.headerlessOf(settings);
        Optional<StoredFixes> fixes = project.filter(
                        own -> own.pathOf(Keys.CORPUS).map(Folders::real).equals(Optional.of(Folders.real(folder))))
                .map(own -> new StoredFixes(own.folder()));
        Optional<RecordingIndex> index = project.map(own -> new RecordingIndex(own.cache(), headerless));
        Function<Path, Recording> examiner =
                sound -> index.map(known -> known.examine(sound)).orElseGet(() -> Recording.examine(sound, headerless));
        CorpusFiles files = CorpusFiles.scan(
                folder,
                CorpusSettings.optionsOf(settings, isEntry())
                        .withPairs(fixes.map(StoredFixes::pairs).orElse(Map.of())),
                project.map(Project::readers).orElse(CorpusFiles.READERS),
                progress);
        Corpus transcribed = CorpusReader.read(files, examiner, workers, progress);
        Supplier<Corpus> all =
                () -> CorpusReader.withUntranscribed(transcribed, files, examiner, workers, progress.part(1, 1));
        Corpus corpus = untranscribedToo
                ? all.get()
                : project.map(own -> new CorrectedTexts(own.folder()).withTyped(transcribed, all))
                        .orElse(transcribed);
        index.ifPresent(RecordingIndex::save);
        return project.map(own -> new CorrectedTexts(own.folder())
                        .applyTo(fixes.map(made -> made.applyTo(corpus)).orElse(corpus)))
                .orElse(corpus);
    }

    /**
     * Whether a word with a colon is in a dictionary of this run. They are read only if a text seems to name a speaker.
     */
    private Predicate<String> isEntry() {
        Map<Path, Lexicon> read = new ConcurrentHashMap<>();
        List<Path> files = Stream.of(Keys.ALIGN_DICTIONARY, Keys.TEST_DICTIONARY, Keys.DICTIONARY)
                .map(settings::get)
                .filter(text -> !text.isEmpty())
                .map(text -> Folders.resolve(project.map(Project::folder).orElse(Path.of("")), text))
                .filter(Files::isRegularFile)
                .toList();
        return word -> files.stream()
                .anyMatch(file -> read.computeIfAbsent(
                                file,
                                first -> DictionaryFile.read(file, true, CorpusSettings.encodingOf(settings))
                                        .lexicon())
                        .find(word)
                        .isPresent());
    }
}
