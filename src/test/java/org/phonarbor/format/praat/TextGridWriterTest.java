package org.phonarbor.format.praat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;

class TextGridWriterTest {
    @TempDir
    Path folder;

    @Test
    void everyReferenceGridIsWrittenBackWithTheSameContent() throws IOException {
        assertThat(referenceGrids())
                .hasSize(14)
                .allSatisfy(file -> assertThat(contentOf(TextGridReader.read(rewritten(TextGridReader.read(file)))))
                        .as(file.toString())
                        .isEqualTo(contentOf(TextGridReader.read(file))));
    }

    @Test
    void praatFindsInOurCopyWhatItFindsInTheOriginal() throws IOException, InterruptedException {
        for (Path file : referenceGrids()) {
            assertThat(contentOf(Programs.throughPraat(rewritten(TextGridReader.read(file)), folder)))
                    .as(file.toString())
                    .isEqualTo(contentOf(Programs.throughPraat(file, folder)));
        }
    }

    @Test
    void praatReadsIpaQuotesAndLineBreaks() throws IOException, InterruptedException {
        List<String> labels = List.of(
                "t͡ʃʰɑ̃ː", "say \"\"yes\"", "two\nlines \"\n", "! not a comment [1]", "日本語 𠮷", "xmin = 3", "\\as");
        List<Segment> segments = IntStream.range(0, labels.size())
                .mapToObj(i -> new Segment(i / 8.0, (i + 1) / 8.0, labels.get(i)))
                .toList();
        AlignmentGrid grid = new AlignmentGrid(1.0000625, false);
        grid.add("", 0.0625, 0.9375, "", new Segmentation(segments, segments, List.of()));
        TextGrid ours = grid.after(List.of(
                new TextGrid.Tier("\"ˈnəʊts\"", true, 0, 1, List.of(new TextGrid.Interval(1e-5, 1e-5, "H*\n\"")))));

        assertThat(contentOf(Programs.throughPraat(rewritten(ours), folder))).isEqualTo(contentOf(ours));
    }

    private Path rewritten(TextGrid grid) {
        return TestFiles.text(folder.resolve("ours.TextGrid"), TextGridWriter.toText(grid));
    }

    private static List<Path> referenceGrids() throws IOException {
        try (Stream<Path> tree = Files.walk(ReferenceData.path("formats/textgrids"))) {
            return tree.filter(file -> file.toString().endsWith(".TextGrid")).toList();
        }
    }

    /** Without line numbers, and with -0 as 0. */
    private static List<Object> contentOf(TextGrid grid) {
        List<Object> content = new ArrayList<>(List.of(grid.start() + 0.0, grid.end()));
        for (TextGrid.Tier tier : grid.tiers()) {
            content.add(List.of(tier.name(), tier.points(), tier.start() + 0.0, tier.end()));
            tier.intervals()
                    .forEach(interval ->
                            content.add(List.of(interval.start() + 0.0, interval.end() + 0.0, interval.text())));
        }
        return content;
    }
}
