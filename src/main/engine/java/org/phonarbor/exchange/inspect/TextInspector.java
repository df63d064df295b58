package org.phonarbor.exchange.inspect;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.arpa.ArpaFile;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.format.htk.QuestionFile;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.hmm.DecisionTree;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Question;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** Tells the text formats apart by the look of their lines. */
final class TextInspector {
    private static final Pattern TREE_SITE = Pattern.compile("\\S+\\[\\d+]\"?");
    private static final Pattern STATS_LINE = Pattern.compile("\\d+\\s+\".+\"\\s+\\d+\\s+[\\d.\\s]+");
    private static final Pattern TABLE_HEADER =
            Pattern.compile("(?i)(?=.*\\bfile\\b).*[\\t,;]\\W*text\\b.*|(?=.*\\btext\\b).*[\\t,;]\\W*file\\b.*");
    private static final Pattern SPEAKER_HEADER = Pattern.compile("(?i)(?=.*\\bspeaker\\b)(?=.*\\bsex\\b).*[\\t,;].*");
    private static final int HEADER_LINES = 20;

    private TextInspector() {}

    static Description describe(Path file) {
        List<String> lines = TextFile.lines(file).stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        if (lines.isEmpty()) {
            throw Problem.of("inspect.emptyFile").in(file).toException();
        }
        return ofHtk(file, lines).or(() -> ofCorpus(file, lines)).orElseGet(() -> ofWords(file, lines));
    }

    private static Optional<Description> ofHtk(Path file, List<String> lines) {
        if (lines.get(0).equals("#!MLF!#")) {
            long redirections = lines.stream()
                    .filter(line -> line.matches("\".*\"\\s*[-=]>.*"))
                    .count();
            if (redirections > 0) {
                return Optional.of(new Description("mlf").with("redirections", redirections));
            }
            Map<String, List<String>> entries = MlfFile.read(file);
            int labels = entries.values().stream().mapToInt(List::size).sum();
            return Optional.of(
                    new Description("mlf").with("utterances", entries.size()).with("labels", labels));
        }
        if (lines.stream().anyMatch(line -> TREE_SITE.matcher(line).matches())) {
            Map<String, Integer> states = new HashMap<>();
            Map<String, List<DecisionTree>> trees =
                    TreeFile.read(file, name -> states.computeIfAbsent(name, unseen -> states.size()));
            return Optional.of(new Description("trees")
                    .with("trees", trees.values().stream().mapToInt(List::size).sum())
                    .with("states", states.size())
                    .with("phones", List.copyOf(trees.keySet())));
        }
        if (lines.stream().anyMatch(line -> line.matches("(?i)QS\\b.*\\{.*"))) {
            List<Question> questions = QuestionFile.read(file);
            return Optional.of(new Description("questions")
                    .with("questions", questions.size())
                    .with("list", questions.stream().map(Question::name).toList()));
        }
        if (lines.stream().anyMatch(line -> line.matches("(?i)(\\w+\\s*:\\s*)?TARGET(KIND|RATE)\\s*=.*"))) {
            Analysis analysis = HtkConfig.read(file).analysis();
            return Optional.of(new Description("config")
                    .with("parameterKind", ParameterKind.of(analysis).toString())
                    .with("features", analysis.spec().toString())
                    .with("dimension", analysis.dimension())
                    .with("windowMs", analysis.frames().windowMs())
                    .with("shiftMs", analysis.frames().shiftMs())
                    .with("melChannels", analysis.filters().channels()));
        }
        return lines.stream().allMatch(line -> STATS_LINE.matcher(line).matches())
                ? Optional.of(new Description("stats").with("hmms", lines.size()))
                : Optional.empty();
    }

    private static Optional<Description> ofCorpus(Path file, List<String> lines) {
        if (lines.stream().anyMatch("\\data\\"::equalsIgnoreCase)) {
            ArpaFile arpa = ArpaFile.read(file, null);
            int bigrams =
                    arpa.model().bigrams().values().stream().mapToInt(Map::size).sum();
            return Optional.of(new Description("languageModel")
                    .with("order", arpa.order())
                    .with("words", arpa.model().unigrams().size())
                    .with("bigrams", bigrams));
        }
        if (TextGridReader.isTextGrid(lines)) {
            return Optional.of(grid(file));
        }
        if (lines.stream().limit(HEADER_LINES).anyMatch(TABLE_HEADER.asMatchPredicate())) {
            return Optional.of(table("transcripts", Table.read(file, List.of("file", "text")), "utterances"));
        }
        if (lines.stream().limit(HEADER_LINES).anyMatch(SPEAKER_HEADER.asMatchPredicate())) {
            return Optional.of(table("speakers", Table.read(file, List.of("speaker", "sex")), "speakers"));
        }
        return Optional.empty();
    }

    private static Description table(String kind, Table table, String rowsAre) {
        InputException.throwIfAny(table.problems());
        return new Description(kind).with(rowsAre, table.rows().size());
    }

    private static Description ofWords(Path file, List<String> lines) {
        String name = Folders.nameOf(file).toLowerCase(Locale.ROOT);
        boolean namedDictionary = name.contains("dic") || name.contains("lex");
        if (!namedDictionary && (name.endsWith(".lab") || name.endsWith(".txt") || lines.size() == 1)) {
            List<String> words = TextFile.fields(String.join(" ", lines));
            return new Description("transcript").with("words", words.size()).with("list", words);
        }
        if (!namedDictionary
                && lines.stream().allMatch(line -> TextFile.fields(line).size() <= 2)) {
            List<String> physical = lines.stream()
                    .map(TextFile::spaced)
                    .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                    .toList();
            return new Description("hmmList")
                    .with("names", lines.size())
                    .with("hmms", Set.copyOf(physical).size());
        }
        DictionaryFile dictionary = DictionaryFile.read(file);
        Lexicon lexicon = dictionary.lexicon();
        int pronunciations = lexicon.words().stream()
                .mapToInt(word -> word.pronunciations().size())
                .sum();
        // Prose parses as a dictionary too, but its "phones" hardly repeat.
        if (!namedDictionary && lexicon.phones().size() > Math.max(20, pronunciations)) {
            throw Problem.of("inspect.unknown").in(file).toException();
        }
        return new Description("dictionary")
                .with("words", lexicon.words().size())
                .with("pronunciations", pronunciations)
                .with("phones", List.copyOf(lexicon.phones()))
                .with("findings", dictionary.findings().size());
    }

    static Description grid(Path file) {
        TextGrid grid = TextGridReader.read(file);
        int labels =
                grid.tiers().stream().mapToInt(tier -> tier.labelled().size()).sum();
        return new Description("textGrid")
                .with("seconds", grid.end() - grid.start())
                .with("tiers", grid.tiers().stream().map(TextGrid.Tier::name).toList())
                .with("labels", labels);
    }
}
