package org.phonarbor.corpus.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.testing.TimedTexts.Turn;

/** However a conversation is written, it has the same words, speakers and times. */
class OneConversationTest extends CorpusTestBase {
    private static final int SEEDS = 12;
    private static final int TABLES = 25;
    private static final List<String> NAMES =
            List.of("Anna", "Ben Okri", "Ludwig van Dam", "Speaker 2", "Tobi", "Zoë", "INT-1", "Мария", "O’Neil");
    private static final List<String> WORDS = List.of("one", "two", "café", "four", "yes", "so", "42");

    @Test
    void inEveryFormat() throws IOException {
        sounds("talk.wav");
        for (int seed = 0; seed < SEEDS; seed++) {
            List<Turn> turns = conversation(new Random(seed));
            for (String format : TimedTexts.FORMATS) {
                Path file = TimedTexts.write(file("talk"), format, turns, 4);
                assertThat(read()).as(format + " " + turns).containsExactlyInAnyOrderElementsOf(expected(turns));
                Files.delete(file);
            }
        }
    }

    @Test
    void inATableWithItsColumnsInAnyOrder() throws IOException {
        sounds("talk.wav");
        for (int seed = 0; seed < SEEDS * TABLES; seed++) {
            Random random = new Random(seed);
            List<Turn> turns = conversation(random);
            String table = table(turns, random);
            Path file = TestFiles.text(file(random.nextBoolean() ? "talk.txt" : "talk.csv"), table);
            assertThat(read()).as(table).containsExactlyInAnyOrderElementsOf(expected(turns));
            Files.delete(file);
        }
    }

    private static List<Turn> conversation(Random random) {
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        List<Turn> turns = new ArrayList<>();
        for (int start = 10 + 10 * random.nextInt(20), end; start < 3200; start = end + 10 * random.nextInt(12)) {
            end = start + 300 + 10 * random.nextInt(45);
            String text = "well "
                    + random.ints(1 + random.nextInt(3), 0, WORDS.size())
                            .mapToObj(WORDS::get)
                            .collect(Collectors.joining(" "))
                    + " then";
            turns.add(new Turn(names.get(turns.size() < 2 ? turns.size() : random.nextInt(2)), start, end, text));
        }
        return turns;
    }

    /** The header may be missing, known or in another language, and the times in any of their forms. */
    private static String table(List<Turn> turns, Random random) {
        String separator = List.of("\t", ";", ",").get(random.nextInt(3));
        List<IntFunction<String>> forms = List.of(
                ms -> "" + ms, ms -> "" + ms / 1000.0, ms -> String.format(Locale.ROOT, "00:00:%06.3f", ms / 1000.0));
        IntFunction<String> time = forms.get(random.nextInt(forms.size()));
        Map<String, Function<Turn, String>> cells = Map.of(
                "speaker",
                Turn::speaker,
                "text",
                Turn::text,
                "start",
                turn -> time.apply(turn.start()),
                "end",
                turn -> time.apply(turn.end()),
                "duration",
                turn -> time.apply(turn.end() - turn.start()),
                "line",
                turn -> "" + (turns.indexOf(turn) + 1));
        List<String> columns = new ArrayList<>(List.of("speaker", "text", "start"));
        columns.addAll(List.of(List.of("end"), List.of("duration"), List.of("end", "duration"))
                .get(random.nextInt(3)));
        columns.addAll(random.nextBoolean() ? List.of("line") : List.of());
        Collections.shuffle(columns, random);
        String header = List.of(
                        "", String.join(separator, columns) + "\n", String.join("o" + separator, columns) + "o\n")
                .get(random.nextInt(3));
        return header
                + turns.stream()
                        .map(turn -> columns.stream()
                                .map(column -> cells.get(column).apply(turn))
                                .collect(Collectors.joining(separator, "", "\n")))
                        .collect(Collectors.joining());
    }

    private static List<String> expected(List<Turn> turns) {
        return turns.stream()
                .map(turn -> String.format(
                        Locale.ROOT,
                        "%s %.2f-%.2f %s",
                        turn.speaker(),
                        turn.start() / 1000.0,
                        turn.end() / 1000.0,
                        turn.text().replace(' ', '|')))
                .toList();
    }
}
