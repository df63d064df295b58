package org.phonarbor.corpus.read.layout;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.read.transcript.CorpusNames;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.LabelFinder;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextEncoding;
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

    /**
     * The folder from which a script's paths lead to files: the working folder, or the script's own or one above it.
     */
    public static Path baseOf(Path script) {
        String first = ScriptFile.read(script, script::resolveSibling).get(0).file();
        Path home = Folders.holding(script);
        return Stream.concat(Folders.upFrom(home), Stream.of(Path.of("").toAbsolutePath()))
                .filter(folder -> Files.exists(Folders.asOnDisk(folder.resolve(first))))
                .findFirst()
                .orElse(home);
    }

    /** The labels of the first few files, to tell what kind they are. */
    public Set<String> someLabels() {
        LabelFinder finder = new LabelFinder(master, base, null);
        return listed().stream()
                .limit(200)
                .flatMap(listed -> finder.find(listed.name()).stream())
                .flatMap(found -> found.labels().stream())
                .map(label -> Triphone.parse(label).centre())
                .collect(Collectors.toSet());
    }

    /**
     * An utterance's id is its path from the folder that holds all the files, and its folder is its speaker.
     *
     * @param frames those of its feature files
     */
    public Corpus read(
            boolean ofPhones,
            CorpusOptions options,
            Function<Path, Recording> examiner,
            Analysis.Frames frames,
            Workers workers,
            Progress progress) {
        LabelFinder finder = new LabelFinder(master, base, options.encoding());
        List<ScriptFile.Listed> names = listed();
        List<Path> places = names.stream().map(listed -> placeOf(listed.name())).toList();
        Path root = Folders.commonTo(places);
        boolean subsets = hasSubsets(
                places.stream().map(place -> CorpusNames.idOf(root, place)).toList());
        List<Finding> findings = new ArrayList<>();
        List<Listing.Entry> transcribed = new ArrayList<>();
        for (ScriptFile.Listed listed : names) {
            Path file = placeOf(listed.file());
            String id = CorpusNames.idOf(root, placeOf(listed.name()))
                    + (listed.last() >= 0 && listed.name().equals(listed.file()) ? "_" + listed.first() : "");
            try {
                Problem lack = Problem.of("finding.noLabels", listed.name()).at(script, listed.line());
                Transcript text = textOf(finder.find(listed.name()).orElseThrow(lack::toException), ofPhones);
                String speaker = options.speakerOf(id, root, subsets ? RecordingNames.folderOf(id) : id);
                double[] span = spanOf(listed, file, examiner, frames);
                transcribed.add(new Listing.Entry(id, file, speaker, text, span[0], span[1], 0));
            } catch (InputException unlabelled) {
                findings.add(new Finding(Finding.Kind.AUDIO_WITHOUT_TEXT, id, unlabelled.first()));
            }
        }
        Optional<Path> speakers = Stream.of(base, root)
                .map(folder -> folder.resolve("speakers.tsv"))
                .filter(Files::isRegularFile)
                .findFirst();
        CorpusReader reader = new CorpusReader(examiner, options, workers);
        return reader.finished(
                reader.read(root, transcribed, findings, progress), Map.of(), speakers, TextEncoding::guessFor);
    }

    private static Transcript textOf(LabelFinder.Found found, boolean ofPhones) {
        List<String> labels = new ArrayList<>(found.labels());
        labels.removeIf(label -> MARKS.contains(label) || (!ofPhones && Phones.isPause(label)));
        String text = ofPhones ? PhoneLabels.textOf(labels) : String.join(" ", labels);
        return new Transcript(text, found.file(), found.line());
    }

    /** The files that it lists. */
    public List<Path> files() {
        return listed().stream().map(listed -> placeOf(listed.file())).toList();
    }

    private List<ScriptFile.Listed> listed() {
        return ScriptFile.read(script, this::placeOf);
    }

    private Path placeOf(String name) {
        return Folders.asOnDisk(base.resolve(name).normalize());
    }

    /** The start and the end in seconds. HTK counts a part in samples of sound, and in frames of features. */
    private static double[] spanOf(
            ScriptFile.Listed listed, Path file, Function<Path, Recording> examiner, Analysis.Frames frames) {
        if (listed.last() < 0) {
            return new double[] {0, Double.POSITIVE_INFINITY};
        }
        Recording recording = examiner.apply(file);
        double rate = recording.info().sampleRate();
        return recording.hasSound()
                ? new double[] {listed.first() / rate, (listed.last() + 1) / rate}
                : new double[] {
                    listed.first() * frames.shiftSamples() / rate,
                    (listed.last() * frames.shiftSamples() + frames.windowSamples()) / rate
                };
    }

    /**
     * Whether every folder of files lies in a speaker's, as with m001/pb, m001/np, m002/pb: the inner names repeat, and
     * differ.
     */
    private static boolean hasSubsets(List<String> ids) {
        Set<String> folders = Groups.inOrder(ids, RecordingNames::folderOf).keySet();
        if (!folders.stream().allMatch(folder -> folder.contains("/"))) {
            return false;
        }
        int inner = Groups.inOrder(folders, RecordingNames::baseOf).size();
        int outer = Groups.inOrder(folders, RecordingNames::folderOf).size();
        // Speakers within sessions repeat too, but their names are the more numerous, or are the ones with numbers.
        boolean numbered = folders.stream().map(RecordingNames::baseOf).anyMatch(name -> name.matches(".*\\d.*"));
        return inner < folders.size() && (inner < outer || (inner == outer && !numbered));
    }
}
