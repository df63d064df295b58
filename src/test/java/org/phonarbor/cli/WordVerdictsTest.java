package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.corpus.Choice;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Script;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;

/** The ready model's verdicts on TIMIT's sentences in ordinary spelling, against what people heard in them. */
class WordVerdictsTest extends CommandTestBase {
    @TempDir
    Path root;

    /** Each sentence's words by its id, with the number that tells their pronunciation. */
    private final SortedMap<String, List<String>> numbered = new TreeMap<>();

    private Path timit;

    @BeforeEach
    void read() throws IOException {
        timit = ReferenceData.path("corpora/timit-sample");
        TestFiles.copyTree(timit.resolve("corpus"), root.resolve("corpus"));
        for (Path speaker : Folders.list(root.resolve("corpus"))) {
            Folders.list(speaker).stream()
                    .filter(file -> file.toString().endsWith(".lab"))
                    .forEach(file -> numbered.put(
                            Folders.nameOf(speaker) + "/" + Folders.nameOf(file).replace(".lab", ""),
                            TextFile.fields(TextFile.read(file).strip())));
        }
    }

    @Test
    void mostWrongWordsAreFoundAndFewRightOnesDoubted() {
        Random random = new Random(1);
        List<String> vocabulary = numbered.keySet().stream()
                .flatMap(id -> spelled(id).stream())
                .filter(word -> word.length() >= 4)
                .distinct()
                .toList();
        Map<String, Integer> replaced = new HashMap<>();
        for (String id : numbered.keySet()) {
            List<String> words = spelled(id);
            int at = random.nextInt(words.size());
            String other = vocabulary.get(random.nextInt(vocabulary.size()));
            if (words.get(at).length() >= 4 && !words.set(at, other).equals(other)) {
                replaced.put(id, at);
            }
            TestFiles.text(root.resolve("corpus/" + id + ".lab"), String.join(" ", words));
        }
        succeed("align", "english", "--corpus", root.resolve("corpus"), "--out", root.resolve("out"));

        List<Double> wrong = new ArrayList<>();
        List<Double> right = new ArrayList<>();
        wordsByUtterance()
                .forEach((id, words) -> IntStream.range(0, words.size())
                        .forEach(w -> (replaced.getOrDefault(id, -1) == w ? wrong : right)
                                .add(Double.valueOf(words.get(w).get("confidence")))));
        assertThat(wrong).hasSizeGreaterThan(60);
        assertThat(shareBelow(wrong, 0.5)).isGreaterThan(0.8);
        assertThat(shareBelow(right, 0.5)).isLessThan(0.025);
        for (double from : List.of(0.0, 0.8)) {
            Predicate<Double> inRange = confidence -> confidence >= from && confidence <= from + 0.2;
            DoubleSummaryStatistics all = Stream.concat(wrong.stream(), right.stream())
                    .filter(inRange)
                    .mapToDouble(each -> each)
                    .summaryStatistics();
            assertThat((double) right.stream().filter(inRange).count() / all.getCount())
                    .isCloseTo(all.getAverage(), within(0.15));
        }
        assertThat(rowsOf(AlignmentFiles.SEGMENTS))
                .filteredOn(row -> row.get("tier").equals("phones"))
                .noneMatch(row -> row.get("label").matches("[AEIOU][A-Z]"));
    }

    @Test
    void rulesForFinalStopsAgreeWithPeopleMoreOftenThanTheCommonerAnswer() {
        numbered.keySet()
                .forEach(id -> TestFiles.text(root.resolve("corpus/" + id + ".lab"), String.join(" ", spelled(id))));
        Path rules = TestFiles.text(root.resolve("rules.txt"), "T -> 0 / consonant _ #\nD -> 0 / consonant _ #\n");
        succeed("align", "english", "--corpus", root.resolve("corpus"), "--rules", rules, "--out", root.resolve("out"));

        Lexicon heard = DictionaryFile.read(timit.resolve("words.dict")).lexicon();
        Map<String, List<Table.Row>> words = wordsByUtterance();
        List<Boolean> dropped = new ArrayList<>();
        List<Boolean> agreed = new ArrayList<>();
        List<Boolean> sureAndAgreed = new ArrayList<>();
        for (Table.Row choice : rowsOf(AlignmentFiles.CHOICES)) {
            String id = choice.get("utterance");
            int at = words.get(id).stream()
                    .map(word -> word.get("start"))
                    .toList()
                    .indexOf(choice.get("start"));
            boolean isGone = !heard.find(numbered.get(id).get(at))
                    .orElseThrow()
                    .pronunciations()
                    .get(0)
                    .toString()
                    .matches("(.* )?(T|D|DX|CH|JH)");
            dropped.add(isGone);
            agreed.add(isGone == choice.get("choice").equals(Choice.APPLIED));
            if (Double.parseDouble(choice.get("probability")) > 0.9) {
                sureAndAgreed.add(agreed.get(agreed.size() - 1));
            }
        }
        assertThat(Collections.frequency(agreed, true))
                .isGreaterThan(Math.max(Collections.frequency(dropped, true), Collections.frequency(dropped, false)));
        assertThat(sureAndAgreed).hasSizeGreaterThan(20);
        assertThat((double) Collections.frequency(sureAndAgreed, true))
                .isGreaterThanOrEqualTo(0.9 * sureAndAgreed.size());
    }

    private List<String> spelled(String id) {
        return numbered.get(id).stream()
                .map(word -> word.replaceAll("\\d", ""))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static double shareBelow(List<Double> confidences, double limit) {
        return (double) confidences.stream().filter(each -> each < limit).count() / confidences.size();
    }

    private Map<String, List<Table.Row>> wordsByUtterance() {
        return Groups.inOrder(
                rowsOf(AlignmentFiles.SEGMENTS).stream()
                        .filter(row -> row.get("tier").equals("words")
                                && !row.get("label").equals(Script.NO_TEXT))
                        .toList(),
                row -> row.get("utterance"));
    }

    private List<Table.Row> rowsOf(String name) {
        return Table.read(root.resolve("out").resolve(name), List.of("utterance"))
                .rows();
    }
}
