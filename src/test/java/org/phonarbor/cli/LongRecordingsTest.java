package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

class LongRecordingsTest extends CommandTestBase {
    @TempDir
    Path root;

    @Test
    void gapsInALongRecordingAreLocatedAndMoveNoOtherWord() {
        List<Path> sounds = soundsIn(ReferenceData.path("corpora/an4/dev"));
        IntPredicate noText = n -> n < 8 || (n >= 60 && n < 72);
        IntPredicate noSound = n -> n >= 100 && n < 112;
        List<Double> clean = join(root.resolve("corpus/clean"), sounds, n -> true, n -> true);
        List<Double> holed = join(root.resolve("corpus/holed"), sounds, noSound.negate(), noText.negate());

        assertThat(run(
                        "align",
                        TrainedProjects.referenceRecipe().folder(),
                        "--corpus",
                        root.resolve("corpus"),
                        "--out",
                        root.resolve("out")))
                .isZero();
        List<TextGrid.Interval> all = labelsOf("out/clean.TextGrid", 0);
        Map<Boolean, List<TextGrid.Interval>> found = labelsOf("out/holed.TextGrid", 0).stream()
                .collect(Collectors.partitioningBy(word -> word.text().equals("<untranscribed>")));
        assertThat(found.get(true).stream()
                        .flatMapToDouble(gap -> DoubleStream.of(gap.start(), gap.end()))
                        .toArray())
                .containsExactly(new double[] {0, holed.get(8), holed.get(60), holed.get(72)}, within(2.0));
        assertThat(Pattern.compile("no speech was found at ([\\d.]+) s")
                        .matcher(err.toString())
                        .results()
                        .mapToDouble(place -> Double.parseDouble(place.group(1)))
                        .toArray())
                .containsExactly(new double[] {holed.get(100)}, within(2.0));
        assertThat(all.stream()
                        .flatMap(word -> IntStream.range(0, sounds.size())
                                .filter(n -> clean.get(n) <= word.start() + 0.05
                                        && word.start() + 0.05 < clean.get(n + 1)
                                        && !noText.or(noSound).test(n))
                                .mapToObj(n -> found.get(false).stream()
                                        .anyMatch(same -> same.text().equals(word.text())
                                                && Math.abs(same.start() - holed.get(n) - word.start() + clean.get(n))
                                                        <= 0.05)))
                        .mapToInt(kept -> kept ? 1 : 0)
                        .average()
                        .orElseThrow())
                .isGreaterThanOrEqualTo(0.97);
    }

    @Test
    void twoJoinedRecordingsTrainFromNothingAsWellAsTheirUtterances() {
        Path timit = ReferenceData.path("corpora/timit-sample");
        List<Path> sounds = soundsIn(timit.resolve("corpus"));
        List<Path> halves = List.of(root.resolve("corpus/a"), root.resolve("corpus/b"));
        List<List<Double>> starts = IntStream.range(0, 2)
                .mapToObj(
                        half -> join(halves.get(half), sounds.subList(80 * half, 80 * half + 80), n -> true, n -> true))
                .toList();
        for (Path corpus : List.of(timit.resolve("corpus"), root.resolve("corpus"))) {
            String name = corpus.startsWith(root) ? "joined" : "apart";
            run(
                    "new",
                    root.resolve(name),
                    "--corpus",
                    corpus,
                    "--dictionary",
                    timit.resolve("words.dict"),
                    "--preset",
                    "alignment");
            assertThat(run("train", root.resolve(name), "--until", "mono-1")).isZero();
            assertThat(run("align", root.resolve(name), "--out", root.resolve(name + "-out")))
                    .isZero();
        }

        List<List<TextGrid.Interval>> joined = Stream.of("a", "b")
                .map(name -> labelsOf("joined-out/" + name + ".TextGrid", 1))
                .toList();
        DoubleSummaryStatistics excess = new DoubleSummaryStatistics();
        for (int n = 0; n < sounds.size(); n++) {
            String name =
                    timit.resolve("corpus").relativize(sounds.get(n)).toString().replace(".flac", ".TextGrid");
            if (Files.exists(timit.resolve("reference").resolve(name))) {
                double from = starts.get(n / 80).get(n % 80);
                double to = starts.get(n / 80).get(n % 80 + 1);
                List<TextGrid.Interval> right =
                        labelsOf(timit.resolve("reference").resolve(name).toString(), 1);
                List<TextGrid.Interval> apart = labelsOf("apart-out/" + name, 1);
                List<TextGrid.Interval> cut = joined.get(n / 80).stream()
                        .filter(phone ->
                                phone.start() + phone.end() >= 2 * from && phone.start() + phone.end() < 2 * to)
                        .toList();
                assertThat(cut).hasSameSizeAs(right);
                IntStream.range(0, right.size())
                        .forEach(k -> excess.accept(Math.abs(
                                        cut.get(k).start() - from - right.get(k).start())
                                - Math.abs(apart.get(k).start() - right.get(k).start())));
            }
        }
        assertThat(excess.getCount()).isGreaterThan(1500);
        assertThat(excess.getAverage()).isLessThan(0.0015);
    }

    @Test
    void cutsAreShownSavedNotTrainedOnWhereTextIsMissingAndKeepTheirCorrections() {
        SyntheticCorpus parts = SyntheticCorpus.write(root.resolve("parts"), 2, 50);
        List<String> ids = List.copyOf(parts.spoken().keySet());
        List<String> written =
                Stream.concat(ids.stream().limit(60), ids.stream().skip(68)).toList();
        List<Double> starts = parts.join(root.resolve("corpus/talk"), ids, written);
        Project project = Project.create(
                root.resolve("p"),
                parts.alignmentSettings()
                        .with(Keys.CORPUS, root.resolve("corpus").toString()));

        assertThat(run("check", project.folder())).isZero();
        assertThat(out.toString()).contains("will be cut into utterances");
        Variant trained = TrainedProjects.trained(project);
        assertThat(trained.inputs().checked().usable())
                .map(CheckedCorpus.Entry::utterance)
                .noneMatch(each ->
                        each.startSeconds() < starts.get(64) && each.startSeconds() + each.seconds() > starts.get(64));
        assertThat(run("cuts", project.folder(), "--out", root.resolve("cuts"))).isZero();
        List<TextGrid.Interval> cuts = labelsOf("cuts/talk.TextGrid", 0);
        assertThat(cuts)
                .filteredOn(cut -> cut.text().equals("<untranscribed>"))
                .singleElement()
                .satisfies(gap -> assertThat(new double[] {gap.start(), gap.end()})
                        .containsExactly(new double[] {starts.get(60), starts.get(68)}, within(2.0)));
        assertThat(cuts.stream()
                        .flatMap(cut -> TextFile.fields(cut.text()).stream())
                        .filter(word -> !word.startsWith("<")))
                .containsExactlyElementsOf(TextFile.fields(TextFile.read(root.resolve("corpus/talk.txt"))));

        Utterance first = trained.inputs().corpus().utterances().get(0);
        new CorrectedBoundaries(project.folder())
                .save(
                        first,
                        ReadyModel.of(trained, Use.ALIGNING)
                                .alignOne(first, first::read, Progress.NONE)
                                .annotation()
                                .orElseThrow()
                                .accepted());
        parts.join(root.resolve("corpus/talk"), ids, ids);
        Variant again = TrainedProjects.trained(project);
        assertThat(again.inputs().findings()).map(Finding::kind).doesNotContain(Finding.Kind.UNTRANSCRIBED);
        assertThat(AlignmentRun.of(ReadyModel.of(again, Use.ALIGNING), Workers.allCores(), Progress.NONE)
                        .alignment()
                        .count(each -> each.flags().contains(AlignedUtterance.Flag.CORRECTED)))
                .isEqualTo(1);
    }

    @Test
    void aShortRecordingMayHaveAGapTooAndItsCorrectionIsKept() {
        List<Path> sounds = soundsIn(ReferenceData.path("corpora/an4/dev")).subList(20, 25);
        List<Double> starts = join(root.resolve("corpus/short"), sounds, n -> true, n -> n != 1 && n != 2);
        Project project = Project.create(root.resolve("p"), Preset.STANDARD.settings());
        ReadyModel model = ReadyModel.of(
                        Variant.read(TrainedProjects.referenceRecipe(), Workers.allCores(), Progress.NONE),
                        Use.ALIGNING)
                .with(settings ->
                        settings.with(Keys.ALIGN_CORPUS, root.resolve("corpus").toString()));
        AlignedUtterance aligned = AlignmentRun.of(model, Workers.allCores(), Progress.NONE)
                .alignment()
                .utterances()
                .get(0);

        assertThat(aligned.flags()).contains(AlignedUtterance.Flag.UNTRANSCRIBED);
        assertThat(aligned.require().words().stream()
                        .filter(word -> word.text().equals("<untranscribed>"))
                        .flatMapToDouble(gap -> DoubleStream.of(gap.start(), gap.end()))
                        .toArray())
                .containsExactly(new double[] {starts.get(1), starts.get(3)}, within(1.0));
        CorrectedBoundaries store = new CorrectedBoundaries(project.folder());
        store.save(aligned.utterance(), aligned.annotation().orElseThrow().accepted());
        Function<Utterance, Boolean> isAccepted =
                each -> store.of(each, model.trained().dictionary())
                        .orElseThrow()
                        .authorship()
                        .accepted();
        assertThat(isAccepted.apply(aligned.utterance())).isTrue();
        assertThat(isAccepted.apply(aligned.utterance().withText("YES"))).isFalse();
    }

    @Test
    void aLongTextOfAnotherRecordingIsRefused() {
        List<Path> sounds = soundsIn(ReferenceData.path("corpora/an4/dev"));
        join(root.resolve("corpus/other"), sounds.subList(0, 60), n -> true, n -> false);
        TestFiles.text(root.resolve("corpus/other.txt"), "OCTOBER REPEAT JANUARY HELP THOUSAND AREA ".repeat(40));

        assertThat(run(
                        "align",
                        TrainedProjects.referenceRecipe().folder(),
                        "--corpus",
                        root.resolve("corpus"),
                        "--out",
                        root.resolve("out")))
                .isNotZero();
        assertThat(err.toString()).contains("other.txt: The text of other was not found in its recording");
    }

    private static List<Path> soundsIn(Path corpus) {
        return Folders.list(corpus).stream()
                .filter(Files::isDirectory)
                .flatMap(speaker -> Folders.list(speaker).stream())
                .filter(file -> file.toString().endsWith(".flac"))
                .toList();
    }

    /** Gives the time at which each utterance starts or would start, and then the end. */
    private static List<Double> join(Path stem, List<Path> sounds, IntPredicate heard, IntPredicate written) {
        List<Double> starts = new ArrayList<>(List.of(0.0));
        IntStream.range(0, sounds.size())
                .forEach(n -> starts.add(starts.get(n)
                        + (heard.test(n) ? AudioFile.info(sounds.get(n)).seconds() : 0)));
        TestFiles.text(
                Path.of(stem + ".txt"),
                IntStream.range(0, sounds.size())
                        .filter(written)
                        .mapToObj(n ->
                                TextFile.read(Path.of(sounds.get(n).toString().replace(".flac", ".lab"))))
                        .collect(Collectors.joining("\n")));
        Programs.sox(Stream.concat(
                        IntStream.range(0, sounds.size()).filter(heard).mapToObj(sounds::get), Stream.of(stem + ".wav"))
                .toArray());
        return starts;
    }

    private List<TextGrid.Interval> labelsOf(String file, int tier) {
        return TextGridReader.read(root.resolve(file)).tiers().get(tier).intervals().stream()
                .filter(each -> !each.text().isEmpty() && !Phones.isPause(each.text()))
                .toList();
    }
}
