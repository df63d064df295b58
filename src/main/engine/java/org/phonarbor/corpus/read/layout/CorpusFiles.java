package org.phonarbor.corpus.read.layout;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.read.transcript.ChatTranscript;
import org.phonarbor.corpus.read.transcript.CorpusNames;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.corpus.read.transcript.ElanTranscript;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.corpus.read.transcript.PlainTranscript;
import org.phonarbor.corpus.read.transcript.ReadingChoices;
import org.phonarbor.corpus.read.transcript.Subtitles;
import org.phonarbor.corpus.read.transcript.TableRow;
import org.phonarbor.corpus.read.transcript.TableTranscript;
import org.phonarbor.corpus.read.transcript.TextGridTranscript;
import org.phonarbor.corpus.read.transcript.TranscriberTranscript;
import org.phonarbor.corpus.read.transcript.TranscriptReader;
import org.phonarbor.corpus.read.transcript.TranscriptReader.Source;
import org.phonarbor.corpus.read.transcript.TranscriptReader.Target;
import org.phonarbor.corpus.read.transcript.WhisperTranscript;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextEncoding;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/** The sound and text files under a corpus folder, by utterance id: the path within the folder, less its extension. */
public final class CorpusFiles implements TranscriptReader.Folder {
    /** Every transcript format and corpus layout. Of two in one layout that would both serve, the earlier is used. */
    public static final List<TranscriptReader> READERS = List.of(
            new PlainTranscript("lab"),
            new PlainTranscript("txt"),
            new TextGridTranscript(),
            new ElanTranscript(),
            new ChatTranscript(),
            new Subtitles(),
            new TableTranscript(),
            new TranscriberTranscript(),
            new WhisperTranscript(),
            new PlainTranscript("docx"),
            new KaldiFolder.Reader(),
            new SphinxLists());

    private static final Set<String> HEADERLESS_EXTENSIONS = Set.of("raw", "pcm", "ad", "sw");

    private static final List<String> MAIN_TABLES = List.of("transcripts.tsv", "transcripts.csv", "transcripts.xlsx");
    private static final int MAX_DEPTH = 12;

    private final Path folder;
    private final NavigableMap<String, Path> sounds = new TreeMap<>();
    private final NavigableMap<String, List<Path>> texts = new TreeMap<>();
    private final List<Path> others = new ArrayList<>();

    private final List<Finding> findings = new ArrayList<>();

    private final CorpusOptions options;
    private final Map<String, Path> bareSounds = new HashMap<>();
    private final List<TranscriptReader> readers;
    private final Map<TranscriptReader, List<Path>> recognised = new HashMap<>();
    private Optional<Path> speakerTable = Optional.empty();
    private Optional<Path> table = Optional.empty();
    private Optional<Path> listFile = Optional.empty();
    private Optional<Listing> list = Optional.empty();
    private Map<Path, Charset> guesses = Map.of();
    private @Nullable RecordingNames names;

    private CorpusFiles(Path folder, CorpusOptions options, List<TranscriptReader> readers) {
        this.folder = folder;
        this.options = options;
        this.readers = readers;
    }

    /** Whether a path can stand for a corpus: a folder, or one of SphinxTrain's lists. */
    public static boolean isCorpus(Path path) {
        return Files.isDirectory(path)
                || (Files.exists(path) && CorpusNames.extensionOf(path).equals(SphinxLists.EXTENSION));
    }

    /** Whether a file is named like one of bare samples. */
    public static boolean isHeaderless(Path file) {
        return HEADERLESS_EXTENSIONS.contains(CorpusNames.extensionOf(file));
    }

    /** Lists the folder. Files of bare samples can be read only if {@code headerless} is set. */
    public static CorpusFiles scan(Path folder, boolean headerless, Progress progress) {
        return scan(
                folder, new CorpusOptions(headerless, 0, null, Map.of(), ReadingChoices.AUTOMATIC), READERS, progress);
    }

    /**
     * Lists a corpus and chooses its layout. Another toolkit's lists count where the recordings have no texts of their
     * own.
     */
    public static CorpusFiles scan(
            Path path, CorpusOptions options, List<TranscriptReader> readers, Progress progress) {
        if (!isCorpus(path)) {
            throw Problem.of("finding.noFolder").in(path).toException();
        }
        boolean isList = !Files.isDirectory(path);
        CorpusFiles files = new CorpusFiles(isList ? SphinxLists.rootOf(path) : path, options, readers);
        files.visit(files.folder, 0, progress);
        // Files of bare samples count even if they cannot be read, so that a finding can say how to read them.
        files.bareSounds.forEach(files.sounds::putIfAbsent);
        Comparator<Path> preferredFirst = Comparator.comparing(text -> !files.isPreferred(text));
        Comparator<Path> order = preferredFirst.thenComparing(text -> readers.indexOf(files.readerOf(text)));
        files.texts.values().forEach(same -> same.sort(order));
        if (options.encoding() == null) {
            files.guesses = TextEncoding.guessesFor(
                    files.texts.values().stream().flatMap(List::stream).toList());
        }
        files.table = files.mainTable();
        if (isList || (files.table.isEmpty() && files.transcribedCount() == 0)) {
            files.listFile = isList ? Optional.of(path) : files.chosenList();
            files.list = files.listFile.map(file -> files.readerOf(file).read(files.sourceOf(file, files.findings)));
        }
        return files;
    }

    /** Reads one transcript without its recording, and throws if any of it cannot be read. */
    public static Listing readAlone(Path file) {
        CorpusFiles files = new CorpusFiles(Folders.holding(file), CorpusOptions.NONE, READERS);
        Recording endless = new Recording(file, new AudioInfo("", 1000, 1, 0, Integer.MAX_VALUE), 0, 0, null);
        Source source = new Source(file, new Target("", "", endless), files, files.findings);
        List<Listing.Entry> rows = new ArrayList<>();
        for (TableRow row : files.readerOf(file).rows(source)) {
            Transcript text =
                    new Transcript(row.label().text(), file, row.label().line());
            rows.add(new Listing.Entry(row.recording(), file, row.speaker(), text));
        }
        Listing listing = rows.isEmpty() ? files.readerOf(file).read(source) : Listing.of("", rows);
        InputException.throwIfAny(new Corpus(files.folder, List.of(), Map.of(), files.findings).faults());
        return listing;
    }

    public List<Path> soundFiles() {
        return list.map(Listing::sounds).orElseGet(() -> List.copyOf(sounds.values()));
    }

    /** Kaldi's or SphinxTrain's list of the recordings, in the layouts that have one. */
    public Optional<Path> soundList() {
        return listFile;
    }

    Optional<Listing> list() {
        return list;
    }

    Source sourceOf(Path file, List<Finding> more) {
        return new Source(file, null, this, more);
    }

    public synchronized RecordingNames names() {
        if (names == null) {
            names = new RecordingNames(this);
        }
        return names;
    }

    /** Whether a transcript is of the format that the user has chosen. */
    boolean isPreferred(Path text) {
        return CorpusNames.extensionOf(text).equalsIgnoreCase(options.choices().transcripts());
    }

    /**
     * The table that the user has named or, unless files of another format are preferred, the one with the usual name.
     */
    private Optional<Path> mainTable() {
        Map<String, Path> byName = new HashMap<>();
        List<String> wanted = new ArrayList<>(MAIN_TABLES);
        texts.forEach((id, same) -> {
            same.forEach(text -> byName.putIfAbsent(relativeName(text).toLowerCase(Locale.ROOT), text));
            if (sounds.containsKey(id) && isPreferred(same.get(0))) {
                wanted.clear();
            }
        });
        wanted.add(0, options.choices().transcripts().toLowerCase(Locale.ROOT));
        return wanted.stream().filter(byName::containsKey).findFirst().map(byName::get);
    }

    /** The folder that holds all the recordings, from which the files that are written for them take their names. */
    Path root() {
        return listFile.map(file -> Folders.commonTo(
                        soundFiles().isEmpty() ? List.of(file.toAbsolutePath().normalize()) : soundFiles()))
                .orElse(folder);
    }

    TranscriptReader readerOf(Path file) {
        return findReader(file).orElseThrow();
    }

    private Optional<TranscriptReader> findReader(Path file) {
        String name = CorpusNames.relativeName(
                        folder.toAbsolutePath().normalize(),
                        file.toAbsolutePath().normalize())
                .toLowerCase(Locale.ROOT);
        return readers.stream().filter(reader -> reader.recognises(name)).findFirst();
    }

    private Optional<Path> chosenList() {
        return readers.stream()
                .filter(recognised::containsKey)
                .findFirst()
                .map(reader -> reader.chosenAmong(requireNonNull(recognised.get(reader)), findings));
    }

    @Override
    public CorpusOptions options() {
        return options;
    }

    @Override
    public @Nullable Charset encodingOf(Path file) {
        if (options.encoding() != null) {
            return options.encoding();
        }
        return texts.containsKey(CorpusNames.idOf(folder, file)) ? guesses.get(file) : TextEncoding.guessFor(file);
    }

    /** The number of sound files that have a text file of the same name. */
    public long transcribedCount() {
        return sounds.keySet().stream().filter(texts::containsKey).count();
    }

    /** The number of recordings that have a transcript anywhere in the corpus. */
    public int pairedCount() {
        return Pairing.of(this, new ArrayList<>()).size();
    }

    /** The table of transcripts, in the layout that has one. */
    public Optional<Path> transcriptTable() {
        return table;
    }

    Optional<Path> speakerTable() {
        return speakerTable;
    }

    @Override
    public Path folder() {
        return folder;
    }

    @Override
    public NavigableMap<String, Path> sounds() {
        return sounds;
    }

    /** For each name, the files that may be its transcript, the likeliest first. */
    NavigableMap<String, List<Path>> texts() {
        return texts;
    }

    /** The files that no reader knows. */
    List<Path> others() {
        return others;
    }

    List<Finding> findings() {
        return findings;
    }

    String speakerOf(String id) {
        return options.speakerOf(id, folder, id);
    }

    public String relativeName(Path file) {
        return CorpusNames.relativeName(folder, file);
    }

    /** The id of a whole recording of the corpus in a folder. */
    public static String idOf(Path folder, Recording recording) {
        return CorpusNames.idOf(folder, recording.file());
    }

    private void visit(Path directory, int level, Progress progress) {
        progress.checkCancelled();
        for (Path entry : Folders.list(directory)) {
            String name = Folders.nameOf(entry);
            if (name.startsWith(".") || name.startsWith("~$") || name.equals("__MACOSX")) {
                continue;
            }
            if (name.indexOf('\uFFFD') >= 0) {
                report(Kind.BAD_AUDIO, relativeName(entry), Problem.of("io.nameEncoding"), entry);
            } else if (!Files.isDirectory(entry)) {
                add(entry);
            } else if (level == MAX_DEPTH) {
                report(Kind.UNUSED_FILE, relativeName(entry), Problem.of("finding.tooDeep", MAX_DEPTH), entry);
            } else if (!isProjectOutput(entry) && !leadsBack(entry, directory)) {
                try {
                    visit(entry, level + 1, progress);
                } catch (InputException unreadable) {
                    findings.add(new Finding(Kind.BAD_AUDIO, relativeName(entry), unreadable.first()));
                }
            }
        }
    }

    /** A project may lie in its own corpus, and its logs are no transcripts. */
    private static boolean isProjectOutput(Path directory) {
        return Set.of("models", "cache", "corrections", "alignments", "cuts").contains(Folders.nameOf(directory))
                && Files.exists(directory.resolveSibling("project.toml"));
    }

    private static boolean leadsBack(Path link, Path parent) {
        try {
            return Files.isSymbolicLink(link) && parent.toRealPath().startsWith(link.toRealPath());
        } catch (IOException broken) {
            return true;
        }
    }

    private void add(Path file) {
        String name = relativeName(file);
        String extension = CorpusNames.extensionOf(name);
        String id = CorpusNames.withoutExtension(name);
        if (AudioFile.isSoundExtension(extension)
                || (options.headerless() && HEADERLESS_EXTENSIONS.contains(extension))) {
            addSound(id, file);
        } else if (HEADERLESS_EXTENSIONS.contains(extension)) {
            bareSounds.put(id, file);
        } else if (name.matches("(?i)speakers\\.([ct]sv|xlsx)")) {
            // Of several, the .tsv is read. Names come in order, so the .csv is first.
            Optional<Path> other = speakerTable;
            speakerTable = other.isEmpty() || extension.equals("tsv") ? Optional.of(file) : other;
            Problem problem = Problem.of("finding.twoSpeakerTables", Folders.nameOf(speakerTable.orElseThrow()));
            other.ifPresent(first -> report(Kind.SPEAKER_TABLE, name, problem, extension.equals("tsv") ? first : file));
        } else {
            findReader(file)
                    .filter(reader -> reader.holds(file))
                    .ifPresentOrElse(reader -> addTranscript(id, file, reader), () -> others.add(file));
        }
    }

    private void addTranscript(String id, Path file, TranscriptReader reader) {
        if (reader.layout() == TranscriptReader.Layout.BESIDE) {
            texts.computeIfAbsent(id, first -> new ArrayList<>()).add(file);
        } else {
            recognised.computeIfAbsent(reader, first -> new ArrayList<>()).add(file);
        }
    }

    private void addSound(String id, Path file) {
        Path other = sounds.putIfAbsent(id, file);
        if (other != null) {
            Path used = RecordingNames.rankOf(file) < RecordingNames.rankOf(other) ? file : other;
            sounds.put(id, used);
            Problem problem = Problem.of("finding.twoRecordings", Folders.nameOf(used));
            report(Kind.DUPLICATE, id, problem, used.equals(file) ? other : file);
        }
    }

    private void report(Kind kind, String subject, Problem problem, Path file) {
        findings.add(new Finding(kind, subject, problem.in(file)));
    }

    @Override
    public boolean namesRecording(String name, Path file) {
        return names().idOf(name, file).isPresent();
    }
}
