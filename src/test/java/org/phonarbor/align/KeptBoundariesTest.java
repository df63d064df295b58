package org.phonarbor.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.ReadyModel;

/** A correction of the text after one of the boundaries. */
class KeptBoundariesTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({"replace", "remove", "insert"})
    void theWordsThatStayKeepTheirBoundaries(String change) {
        Variant variant = Variant.read(TrainedProjects.in(root), Workers.allCores(), Progress.NONE);
        ReadyModel model = ReadyModel.of(variant, Use.ALIGNING);
        Utterance spoken = variant.inputs().corpus().require("s0/u0");
        Segmentation own = model.alignOne(spoken, spoken::read, Progress.NONE).require();
        double inFirstWord = own.phones().get(2).start();
        Segmentation moved = own.withBoundaryMoved(inFirstWord, inFirstWord + 0.0234);
        new CorrectedBoundaries(variant.project().folder()).save(spoken, Annotation.placedByUser(moved));
        List<String> words = new ArrayList<>(TextFile.fields(spoken.transcript().text()));
        String other = Stream.of("ami", "isa", "usa", "mia")
                .filter(word -> !words.contains(word))
                .findFirst()
                .orElseThrow();
        switch (change) {
            case "replace" -> words.set(2, other);
            case "remove" -> words.remove(2);
            default -> words.add(2, other);
        }

        AlignedUtterance again = model.alignOne(spoken.withText(String.join(" ", words)), spoken::read, Progress.NONE);

        List<Segment> phones = again.require().phones();
        assertThat(again.require().words()).map(Segment::text).isEqualTo(words);
        assertThat(phones.get(2).start()).isCloseTo(inFirstWord + 0.0234, within(1e-6));
        IntStream.range(1, phones.size())
                .forEach(i -> assertThat(phones.get(i).start())
                        .isCloseTo(phones.get(i - 1).end(), within(1e-9)));
        assertThat(phones.get(phones.size() - 1).end()).isCloseTo(spoken.seconds(), within(1e-6));
        assertThat(again.flags()).as("nobody has checked the new word").doesNotContain(AlignedUtterance.Flag.CORRECTED);
    }
}
