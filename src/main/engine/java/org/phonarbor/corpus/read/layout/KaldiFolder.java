package org.phonarbor.corpus.read.layout;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.corpus.read.transcript.TranscriptReader;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/**
 * A Kaldi data folder: {@code wav.scp} and {@code text}, and perhaps {@code segments}, {@code utt2spk} and
 * {@code spk2gender}.
 */
final class KaldiFolder {
    private static final String SOUNDS = "wav.scp";

    /** The commands that only convert a file. No command is ever run: the file itself is read. */
    private static final Pattern CONVERSION = Pattern.compile(
            ("(?:\\S*/)?(?:cat|flac(?: -[cds]{1,3}| --silent){1,4}|sph2pipe(?: -f \\w+| -p| -c (?<channel>[12])){0,3}) (?<file>PATH) ?\\|"
                            + "|(?:\\S*/)?sox (?:-t \\w+ )?(?<input>PATH)(?: -[rbcte] \\S+){0,5} - ?\\|"
                            + "|(?:\\S*/)?ffmpeg(?:OPTION){0,9} -i (?<media>PATH)(?:OPTION){0,9} (?:-|pipe:1?) ?\\|")
                    .replace("PATH", "\"[^\"]+\"|'[^']+'|\\S+")
                    .replace(
                            "OPTION",
                            " -(?:y|vn|nostdin|hide_banner|nostats|(?:v|loglevel|f|ar|ac|ab|acodec|c:a|sample_fmt) \\S+)"));

    private final Path folder;
    private final @Nullable Charset encoding;
    private final List<Finding> findings;

    private KaldiFolder(Path folder, @Nullable Charset encoding, List<Finding> findings) {
        this.folder = folder;
        this.encoding = encoding;
        this.findings = findings;
    }

    /** Recognises the folder by its list of recordings. */
    record Reader() implements TranscriptReader {
        @Override
        public Layout layout() {
            return Layout.LIST;
        }

        @Override
        public boolean recognises(String name) {
            return name.equals(SOUNDS);
        }

        @Override
        public Listing read(Source source) {
            Folder corpus = source.corpus();
            return new KaldiFolder(corpus.folder(), corpus.options().encoding(), source.findings())
                    .listing(corpus.options().pairs());
        }
    }

    private Listing listing(Map<String, String> pairs) {
        Map<String, Transcript> sounds = entries(SOUNDS);
        Map<String, Transcript> texts = entries("text");
        Map<String, Transcript> speakers = entries("utt2spk");
        Map<String, Transcript> segments = entries("segments");
        List<Listing.Entry> transcribed = new ArrayList<>();
        List<Listing.Entry> untranscribed = new ArrayList<>();
        (segments.isEmpty() ? sounds : segments).forEach((key, entry) -> {
            String id = Listing.safeId(key);
            Transcript text = texts.remove(texts.containsKey(key) ? key : pairs.getOrDefault(id, key));
            try {
                List<String> segment = segments.isEmpty() ? List.of(key, "0", "-1") : TextFile.fields(entry.text());
                double[] span = spanOf(segment, entry);
                Transcript sound = sounds.get(segment.get(0));
                if (sound == null) {
                    throw entry.placed(Problem.of("finding.noAudio", segment.get(0), ""))
                            .toException();
                }
                String speaker = speakers.containsKey(key) ? speakers.get(key).text() : segment.get(0);
                Transcript said = requireNonNullElse(text, new Transcript("", entry.file(), entry.line()));
                (text == null ? untranscribed : transcribed).add(entryOf(id, sound, speaker, said, span));
            } catch (InputException unusable) {
                findings.add(new Finding(Kind.BAD_AUDIO, id, unusable.first()));
            }
        });
        untranscribed.forEach(lone -> findings.add(lone.lackOfLine("text", texts.keySet())));
        List<String> loneSounds = untranscribed.stream().map(Listing.Entry::id).toList();
        texts.forEach((key, text) -> findings.add(new Finding(
                Kind.TEXT_WITHOUT_AUDIO,
                key,
                text.placed(Problem.of("finding.noAudio", key, Listing.hint(key, loneSounds))))));
        return new Listing(transcribed, untranscribed, sexes(), "kaldi", List.of());
    }

    /** The start and the end in seconds. */
    private static double[] spanOf(List<String> segment, Transcript entry) {
        double[] times = segment.stream()
                .skip(1)
                .flatMapToDouble(field -> Decimals.parse(field).stream())
                .toArray();
        if (segment.size() != 3 || times.length != 2) {
            throw entry.placed(Problem.of("finding.badSegment")).toException();
        }
        return new double[] {times[0], times[1] == -1 ? Double.POSITIVE_INFINITY : times[1]};
    }

    private Listing.Entry entryOf(String id, Transcript sound, String speaker, Transcript text, double[] span) {
        String name = sound.text();
        int channel = 0;
        if (name.endsWith("|")) {
            Matcher command = CONVERSION.matcher(TextFile.spaced(name));
            if (!command.matches()) {
                throw sound.placed(Problem.of("finding.command")).toException();
            }
            Stream<String> names = Stream.of("file", "input", "media").map(command::group);
            name = names.filter(Objects::nonNull).findFirst().orElseThrow();
            channel = Integer.parseInt(requireNonNullElse(command.group("channel"), "0"));
        }
        Path file = find(name.replaceFirst("^([\"'])(.+)\\1$", "$2"), sound);
        return new Listing.Entry(id, file, speaker, text, span[0], span[1], channel);
    }

    /** A relative path starts at the recipe's folder, which is some way above the data. */
    private Path find(String name, Transcript sound) {
        return Folders.upFrom(folder)
                .flatMap(base -> Listing.resolve(base, name).stream())
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() ->
                        sound.placed(Problem.of("finding.noAudio", name, "")).toException());
    }

    private Map<String, Sex> sexes() {
        Map<String, Sex> sexes = new HashMap<>();
        entries("spk2gender").forEach((speaker, entry) -> {
            Problem wrong = entry.placed(Problem.of("finding.badSex", entry.text()));
            Sex.parse(entry.text())
                    .ifPresentOrElse(
                            sex -> sexes.put(speaker, sex),
                            () -> findings.add(new Finding(Kind.SPEAKER_TABLE, speaker, wrong)));
        });
        return sexes;
    }

    /** A file's lines by their first field; none if there is no such file. */
    private Map<String, Transcript> entries(String name) {
        Path file = folder.resolve(name);
        Map<String, Transcript> entries = new LinkedHashMap<>();
        List<String> lines = Files.exists(file) ? TextFile.lines(file, encoding) : List.of();
        for (int index = 0; index < lines.size(); index++) {
            List<String> fields = TextFile.fields(lines.get(index));
            if (fields.isEmpty()) {
                continue;
            }
            String key = fields.get(0);
            Transcript rest = new Transcript(String.join(" ", fields.subList(1, fields.size())), file, index + 1);
            Transcript earlier = entries.putIfAbsent(key, rest);
            if (earlier != null) {
                findings.add(new Finding(
                        Kind.DUPLICATE, key, rest.placed(Problem.of("finding.twoLines", key, earlier.line()))));
            }
        }
        return entries;
    }
}
