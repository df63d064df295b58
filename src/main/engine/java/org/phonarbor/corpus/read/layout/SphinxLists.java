package org.phonarbor.corpus.read.layout;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.read.transcript.CorpusNames;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.corpus.read.transcript.TranscriptReader;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Problem;

/**
 * SphinxTrain's lists: {@code NAME.fileids} with a recording on each line, and {@code NAME.transcription} with its
 * text.
 */
record SphinxLists() implements TranscriptReader {
    static final String EXTENSION = "fileids";

    private static final Pattern NAMED_TEXT = Pattern.compile("(.*?) ?(?<!\\S)\\(([^()]++)\\)");
    private static final Pattern FILLER = Pattern.compile("(?i)</?s>|<sil>|\\+\\+.*\\+\\+");

    @Override
    public Layout layout() {
        return Layout.LIST;
    }

    @Override
    public boolean recognises(String name) {
        return name.matches("(etc/)?[^/]+\\." + EXTENSION);
    }

    /** Of the lists that a folder has, the one to train on. The others are noted. */
    @Override
    public Path chosenAmong(List<Path> lists, List<Finding> findings) {
        Path chosen = lists.stream()
                .filter(list -> Folders.nameOf(list).toLowerCase(Locale.ROOT).contains("train"))
                .findFirst()
                .orElse(lists.get(0));
        Problem problem = Problem.of("finding.otherList", Folders.nameOf(chosen));
        lists.stream()
                .filter(list -> !list.equals(chosen))
                .forEach(list -> findings.add(new Finding(Kind.SET_ASIDE, Folders.nameOf(list), problem.in(list))));
        return chosen;
    }

    /** The folder that holds both the lists and the recordings. */
    static Path rootOf(Path list) {
        Path home = Folders.holding(list);
        return Folders.nameOf(home).equals("etc") ? requireNonNull(home.getParent()) : home;
    }

    @Override
    public Listing read(Source source) {
        Path list = source.file();
        Map<String, Path> sounds = source.corpus().sounds();
        CorpusOptions options = source.corpus().options();
        List<Finding> findings = source.findings();
        Path file = list.resolveSibling(CorpusNames.withoutExtension(Folders.nameOf(list)) + ".transcription");
        Map<String, Deque<Transcript>> texts = textsIn(file, options.encoding(), findings);
        List<Listing.Entry> transcribed = new ArrayList<>();
        List<Listing.Entry> untranscribed = new ArrayList<>();
        List<String> lines = source.lines();
        for (int index = 0; index < lines.size(); index++) {
            String id = lines.get(index).strip().replace('\\', '/');
            if (id.isEmpty()) {
                continue;
            }
            Transcript text = Stream.of(
                            id, RecordingNames.baseOf(id), options.pairs().getOrDefault(id, id))
                    .map(name -> texts.getOrDefault(name, new ArrayDeque<>()).poll())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            Transcript none = new Transcript("", list, index + 1);
            Path sound = sounds.getOrDefault("wav/" + id, sounds.get(id));
            if (sound == null) {
                findings.add(lackOfSound(id, none));
                continue;
            }
            String speaker = options.speakerOf(id, rootOf(list), id);
            Listing.Entry entry =
                    new Listing.Entry(id, sound.toAbsolutePath().normalize(), speaker, requireNonNullElse(text, none));
            (text == null ? untranscribed : transcribed).add(entry);
        }
        texts.values().removeIf(Deque::isEmpty);
        untranscribed.forEach(lone -> findings.add(lone.lackOfLine(Folders.nameOf(file), texts.keySet())));
        texts.forEach((name, lone) -> lone.forEach(text -> findings.add(lackOfSound(name, text))));
        return new Listing(transcribed, untranscribed, Map.of(), "sphinx", List.of());
    }

    private static Finding lackOfSound(String name, Transcript text) {
        return new Finding(Kind.TEXT_WITHOUT_AUDIO, name, text.placed(Problem.of("finding.noAudio", name, "")));
    }

    /** By the name in brackets. Recordings in different folders may share it, and then the order decides. */
    private static Map<String, Deque<Transcript>> textsIn(
            Path file, @Nullable Charset encoding, List<Finding> findings) {
        Map<String, Deque<Transcript>> texts = new LinkedHashMap<>();
        List<String> lines = TextFile.lines(file, encoding);
        for (int index = 0; index < lines.size(); index++) {
            String line = TextFile.spaced(lines.get(index));
            Matcher named = NAMED_TEXT.matcher(line);
            if (named.matches()) {
                String words = TextFile.fields(named.group(1)).stream()
                        .filter(word -> !FILLER.matcher(word).matches())
                        .map(word -> word.replaceFirst("\\(\\d{1,4}\\)$", ""))
                        .collect(Collectors.joining(" "));
                texts.computeIfAbsent(named.group(2), first -> new ArrayDeque<>())
                        .add(new Transcript(words, file, index + 1));
            } else if (!line.isEmpty()) {
                Problem problem = Problem.of("finding.noName").at(file, index + 1);
                findings.add(new Finding(Kind.BAD_TEXT, Folders.nameOf(file), problem));
            }
        }
        return texts;
    }
}
