package org.phonarbor.format.praat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.Decimals;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;

class TextGridReaderTest {
    @Test
    void theLongAndShortFormsGiveTheSameIntervals() {
        Function<String, List<String>> labelsOf = name ->
                TextGridReader.read(ReferenceData.path("formats/textgrids/praatIO/" + name + ".TextGrid"))
                        .tiers()
                        .stream()
                        .filter(tier -> !tier.points())
                        .flatMap(tier -> tier.intervals().stream()
                                .map(interval ->
                                        tier.name() + " " + Decimals.fixed(interval.end(), 6) + " " + interval.text()))
                        .toList();
        assertThat(labelsOf.apply("mary_longfile")).isNotEmpty().isEqualTo(labelsOf.apply("mary"));
        assertThat(labelsOf.apply("bobby_words_with_newlines_longfile"))
                .anyMatch(label -> label.contains("\n"))
                .isEqualTo(labelsOf.apply("bobby_words_with_newlines"));
    }

    @Test
    void aGridThatIsCutShortNamesItsLine(@TempDir Path folder) {
        Path file = TestFiles.text(
                folder.resolve("a.TextGrid"),
                "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n0\n1\n<exists>\n1\n\"IntervalTier\"");
        assertThatThrownBy(() -> TextGridReader.read(file)).hasMessageContaining("a.TextGrid:7: The TextGrid ends");
    }
}
