package org.phonarbor.format.corpus;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.format.htk.LabelFinder;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.PhoneLabels;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * A corpus as HTK knows it: a script of sound or feature files, and their labels.
 *
 * @param master the master label file; null if each file has its labels beside it
 * @param base where relative paths start
 */
public record ScriptCorpus(Path script, @Nullable Path master, Path base) {
    /** What label files have at the ends of a sentence, which are no words. */
    private static final Set<String> MARKS = Set.of("<s>", "</s>", "!ENTER", "!EXIT", "SENT-START", "SENT-END");

    private static final Pattern FIRST_NAME = Pattern.compile("\"([^\"]+)\".*|(\\S+).*");

    private record Listed(String name, int line) {}

    /**
     * The folder from which a script's paths lead to files: the working folder, or the script's own or one above it.
     */
    public static Path baseOf(Path script) {
        String first = namesIn(script).get(0).name();
        Path home = requireNonNull(script.toAbsolutePath().normalize().getParent());
        return Stream.concat(
                        Stream.iterate(home, Objects::nonNull, Path::getParent),
                        Stream.of(Path.of("").toAbsolutePath()))
                .filter(folder -> Files.exists(Folders.asOnDisk(folder.resolve(first))))
                .findFirst()
                .orElse(home);
    }

    /** The labels of the first few files, to tell what kind they are. */
    public Set<String> someLabels() {
        LabelFinder finder = new LabelFinder(master, base);
        return namesIn(script).stream()
                .limit(200)
                .flatMap(listed -> finder.find(listed.name()).stream())
                .flatMap(found -> found.labels().stream())
                .map(label -> Triphone.parse(label).centre())
                .collect(Collectors.toSet());
    }

    /** An utterance's id is its path from the folder that holds all the files, and its own folder is its speaker. */
    public Corpus read(boolean ofPhones, Function<Path, Recording> examiner, Workers workers, Progress progress) {
        return read(ofPhones, CorpusOptions.NONE, examiner, workers, progress);
    }

    public Corpus read(
            boolean ofPhones,
            CorpusOptions options,
            Function<Path, Recording> examiner,
            Workers workers,
            Progress progress) {
        LabelFinder finder = new LabelFinder(master, base);
        List<Listed> names = namesIn(script);
        Path root = Listing.commonFolder(names.stream()
                .map(listed -> Folders.asOnDisk(base.resolve(listed.name()).normalize()))
                .toList());
        List<Finding> findings = new ArrayList<>();
        List<Listing.Entry> transcribed = new ArrayList<>();
        for (Listed listed : names) {
            Path file = Folders.asOnDisk(base.resolve(listed.name()).normalize());
            String id = CorpusFiles.idOf(root, file);
            try {
                LabelFinder.Found found = finder.find(listed.name())
                        .orElseThrow(() -> Problem.of("finding.noLabels", listed.name())
                                .at(script, listed.line())
                                .toException());
                List<String> labels = found.labels().stream()
                        .filter(label -> !MARKS.contains(label))
                        .toList();
                String text = ofPhones
                        ? PhoneLabels.textOf(labels)
                        : labels.stream()
                                .filter(label -> !Phones.isPause(label))
                                .collect(Collectors.joining(" "));
                transcribed.add(new Listing.Entry(
                        id,
                        file,
                        options.choices().speakers().speakerOf(id).orElse(CorpusFiles.speakerOf(root, id)),
                        new Transcript(text, found.file(), found.line())));
            } catch (InputException unlabelled) {
                findings.add(new Finding(Finding.Kind.AUDIO_WITHOUT_TEXT, id, unlabelled.first()));
            }
        }
        Optional<Path> speakers = Stream.of(base, root)
                .map(folder -> folder.resolve("speakers.tsv"))
                .filter(Files::isRegularFile)
                .findFirst();
        CorpusReader reader = new CorpusReader(examiner, options, workers);
        return reader.withSpeakers(reader.read(root, transcribed, findings, progress), Map.of(), speakers);
    }

    /** The first name on each line, so that a script for HCopy will do too. */
    private static List<Listed> namesIn(Path script) {
        List<String> lines = TextFile.lines(script);
        List<Listed> names = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            Matcher line = FIRST_NAME.matcher(lines.get(index).strip());
            if (line.matches()) {
                String name = requireNonNullElse(line.group(1), line.group(2)).replace('\\', '/');
                if (name.contains("=") && name.matches(".+\\[\\d++,\\d++]")) {
                    throw Problem.of("htk.unsupported", "NAME=FILE[FROM,TO]")
                            .at(script, index + 1)
                            .toException();
                }
                if (Listing.resolve(script, name).isEmpty()) {
                    throw Problem.of("io.badPath").at(script, index + 1).toException();
                }
                names.add(new Listed(name, index + 1));
            }
        }
        if (names.isEmpty()) {
            throw Problem.of("finding.emptyScript").in(script).toException();
        }
        return names;
    }
}
