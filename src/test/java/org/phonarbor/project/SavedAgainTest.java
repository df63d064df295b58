package org.phonarbor.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.format.htk.QuestionFile;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.testing.TestFiles;

/** A file that is saved again in another way gives the same result, or a message that names the cause. */
class SavedAgainTest {
    private static final List<String> ENCODINGS = List.of(
            "UTF-8",
            "x-UTF-16LE-BOM",
            "UTF-16",
            "UTF-16LE",
            "UTF-16BE",
            "X-UTF-32LE-BOM",
            "windows-1252",
            "Shift_JIS",
            "EUC-JP");

    @TempDir
    Path folder;

    /** {@code shouted} is the same in another letter case, as far as the format has any. */
    private record Sample(String name, String text, String shouted, Function<Path, Object> reader) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Sample> samples() {
        Lexicon lexicon = new Lexicon(Stream.of("café", "l'eau", "ガッコウ", "あい")
                .map(word -> new Word(word, List.of(Pronunciation.of("a"))))
                .toList());
        return Stream.of("café l’eau", "ガッコウ あい", "あい").flatMap(words -> {
            String word = words.split(" ")[0];
            String grid =
                    "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\nxmin = 0\nxmax = 1.5\ntiers? <exists>\nsize = 1\nitem []:\n\titem [1]:\n\t\tclass = \"IntervalTier\"\n"
                            + "\t\tname = \"Ann\"\n\t\txmin = 0\n\t\txmax = 1.5\n\t\tintervals: size = 1\n\t\tintervals [1]:\n\t\t\txmin = 0\n\t\t\txmax = 1.5\n\t\t\ttext = \""
                            + words + "\"\n";
            return Stream.of(
                    new Sample(
                            "a.lab",
                            words + "\n",
                            words.toUpperCase(Locale.ROOT).replace("ガッコウ", "ｶﾞｯｺｳ") + "\n",
                            file -> lexicon.read(TextFile.read(file))),
                    new Sample(
                            "transcripts.tsv",
                            "file\ttext\na.wav\t" + words + "\n",
                            "A title\n\nFILE\tText\na.wav\t" + words,
                            file -> Table.read(file, List.of("file", "text")).rows().stream()
                                    .map(Table.Row::cells)
                                    .toList()),
                    new Sample(
                            "words.dict",
                            word + "\ta b\nsea\ts i\n",
                            word.toUpperCase(Locale.ROOT) + "\ta b\nSEA\ts i\n",
                            file -> Word.firstPronunciations(
                                    DictionaryFile.read(file)
                                            .lexicon()
                                            .read(word + " sea")
                                            .words(),
                                    false)),
                    new Sample(
                            "questions.hed",
                            "QS\t\"" + word + "\"\t{ a-*,b-* }\n",
                            "qs\t\"" + word + "\"\t{ a-*,b-* }\n",
                            QuestionFile::read),
                    new Sample(
                            "a.TextGrid",
                            grid,
                            grid.replace("xmin", "XMIN"),
                            file -> TextGridReader.read(file).tiers().stream()
                                    .flatMap(tier -> tier.intervals().stream())
                                    .map(each -> each.end() + each.text())
                                    .toList()),
                    new Sample(
                            "project.toml",
                            "format = 1\n[heldOut]\nfraction = 0.25\nspeakers = \"" + words + "\"\n",
                            "FORMAT = 1\n[HELDOUT]\nFraction = 0.25\nSPEAKERS = \"" + words + "\"\n",
                            file -> Project.open(file).settings()));
        });
    }

    @ParameterizedTest
    @MethodSource("samples")
    void anyEncodingLineEndAndLetterCaseGivesTheSame(Sample sample) {
        Path file = folder.resolve(sample.name());
        Object expected = sample.reader().apply(TestFiles.text(file, sample.text()));
        for (String text : List.of(
                sample.text(),
                "\uFEFF" + sample.text(),
                Normalizer.normalize(sample.text(), Normalizer.Form.NFD),
                sample.shouted(),
                sample.text() + "\n \n")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                for (String name : ENCODINGS) {
                    Charset encoding = Charset.forName(name);
                    // Java can write French in EUC-JP, but no editor does.
                    if (encoding.newEncoder().canEncode(text)
                            && !(name.equals("EUC-JP") && text.matches("(?is).*caf.*"))) {
                        TestFiles.bytes(file, text.replace("\n", end).getBytes(encoding));
                        assertThat(sample.reader().apply(file))
                                .as(name + " " + text)
                                .isEqualTo(expected);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void anotherSeparatorGivesTheSameOrIsRefused(Sample sample) {
        Path file = folder.resolve(sample.name());
        Object expected = sample.reader().apply(TestFiles.text(file, sample.text()));
        for (String separator : List.of(" ", ",", ";", "\u3000")) {
            TestFiles.text(file, sample.text().replace("\t", separator));
            try {
                assertThat(sample.reader().apply(file)).as(separator).isEqualTo(expected);
            } catch (InputException refused) {
                assertThat(refused.first().file()).isEqualTo(file);
                assertThat(refused.first().line()).isPositive();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "heldOut.fraction = 0.9 | The nearest value is 0.5.",
                "heldOut.fraction = \"0,2\" | The nearest value is 0.2.",
                "heldOut.fraction = 0,2 | a point before any decimals",
                "training.iterations = 2.7 | The nearest value is 3.",
                "training.iteration = 2 | Did you mean training.iterations?",
                "tying.criterion = \"gian\" | Did you mean gain?",
                "Mono.Mixtures = 2 | is set twice",
                "model.imported = \"../../x\" | model.imported cannot be"
            })
    void aWrongSettingIsNamedWithItsLineAndTheNearestRightOne(String line, String hint) {
        Path file = TestFiles.text(folder.resolve("project.toml"), "format = 1\nmono.mixtures = 4\n" + line + "\n");
        assertThatThrownBy(() -> Project.open(file)).hasMessageContainingAll("project.toml:3: ", hint);
    }
}
