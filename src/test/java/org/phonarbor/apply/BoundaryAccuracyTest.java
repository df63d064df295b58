package org.phonarbor.apply;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.WavWriter;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.Stage;
import org.phonarbor.score.BoundaryErrors;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.Spoilt;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

/** The preset alignment against people's boundaries, and on speech that has none. */
class BoundaryAccuracyTest {
    private static final Workers WORKERS = Workers.allCores();

    @TempDir
    Path folder;

    /** A boundary's distance from the reference, and its uncertainty, both in ms. */
    private record Boundary(double error, double uncertainty) {}

    @Test
    void fieldWordsAndWhatTwoHundredReferencesTeach() throws IOException {
        Path words = ReferenceData.path("corpora/field-words");
        Project project = create(words.resolve("corpus"), words.resolve("words.dict"));
        AlignmentRun untaught = trainAndAlign(project);
        BoundaryErrors errors = errorsOf(untaught, words.resolve("reference"));
        assertThat(errors.meanMs()).isLessThanOrEqualTo(16.5);
        assertThat(errors.biasMs()).isBetween(-4.0, 4.0);
        assertThat(errors.percentWithin(20)).isGreaterThanOrEqualTo(75);
        assertUncertaintiesAreTrue(untaught, words.resolve("reference"));

        List<AlignedUtterance> shuffled = new ArrayList<>(untaught.alignment().utterances());
        Collections.shuffle(shuffled, new Random(1));
        for (int i = 0; i < shuffled.size(); i++) {
            String name = shuffled.get(i).utterance().id() + ".TextGrid";
            TestFiles.bytes(
                    folder.resolve(i < 200 ? "given" : "others").resolve(name),
                    Files.readAllBytes(words.resolve("reference").resolve(name)));
        }
        AlignmentRun taught = trainAndAlign(project.save(
                project.settings().with(Keys.REFERENCE, folder.resolve("given").toString())));
        assertThat(errorsOf(taught, folder.resolve("others")).meanMs())
                .isLessThan(0.88 * errorsOf(untaught, folder.resolve("others")).meanMs());
        assertThat(errorsOf(taught, words.resolve("reference"))).isEqualTo(errorsOf(taught, folder.resolve("others")));
    }

    /** From English phones, this half minute of speech is 23 ms off. */
    @Test
    void theWordsOfOneLanguageAlone() {
        Path words = ReferenceData.path("corpora/field-words");

        AlignmentRun aligned = trainAndAlign(create(words.resolve("corpus/tsw"), words.resolve("words.dict")));

        assertThat(errorsOf(aligned, words.resolve("reference/tsw")).meanMs()).isLessThanOrEqualTo(15);
    }

    @Test
    void timitSentences() {
        Path sentences = ReferenceData.path("corpora/timit-sample");
        AlignmentRun aligned = trainAndAlign(create(sentences.resolve("corpus"), sentences.resolve("words.dict")));
        BoundaryErrors errors = errorsOf(aligned, sentences.resolve("reference"));
        assertThat(errors.meanMs()).isLessThanOrEqualTo(10.5);
        assertThat(errors.percentWithin(20)).isGreaterThanOrEqualTo(86);
        assertThat(aligned.alignment().utterances())
                .as("the place that fits worst is named as a tier names it")
                .allMatch(each -> Stream.concat(each.require().words().stream(), each.require().phones().stream())
                        .anyMatch(shown -> shown.text().equals(each.weakest().text())
                                && shown.start() < each.weakest().end()
                                && shown.end() > each.weakest().start()));
        assertUncertaintiesAreTrue(aligned, sentences.resolve("reference"));
    }

    /** Without its removal, the boundaries are 30 ms late. */
    @Test
    void timitSentencesWithSimulatedEcho() throws IOException {
        assertSpoiltSentencesAreWithin(15, sound -> Spoilt.echo(sound, 0.6, 1, new Random(1)));
    }

    /** Such sentences have no steady background, and must not be taken for tightly trimmed ones. */
    @Test
    void timitSentencesWithASecondVoice() throws IOException {
        Audio other = Recording.glance(ReferenceData.path("corpora/timit-sample/corpus/faem0/faem0_sa1.flac"), null)
                .read();
        assertSpoiltSentencesAreWithin(15, sound -> Spoilt.mixed(sound, other.span(2400, other.length() - 2400), 10));
    }

    private void assertSpoiltSentencesAreWithin(double meanMs, UnaryOperator<Audio> spoil) throws IOException {
        Path sentences = ReferenceData.path("corpora/timit-sample");
        Path corpus = TestFiles.copyTree(sentences.resolve("corpus"), folder.resolve("corpus"));
        for (Path speaker : Folders.list(corpus)) {
            for (Path file : Folders.list(speaker)) {
                if (file.toString().endsWith(".flac")) {
                    WavWriter.write(
                            Path.of(file.toString().replace(".flac", ".wav")),
                            spoil.apply(Recording.glance(file, null).read()));
                    Folders.discard(file);
                }
            }
        }

        AlignmentRun aligned = trainAndAlign(create(corpus, sentences.resolve("words.dict")));

        assertThat(errorsOf(aligned, sentences.resolve("reference")).meanMs()).isLessThanOrEqualTo(meanMs);
        assertUncertaintiesAreTrue(aligned, sentences.resolve("reference"));
    }

    /** The best stage of the IPA toolkit's recipe is off by 9.4 ms. */
    @Test
    void syntheticJapaneseIsNoWorseThanByTheToolkitsRecipe() {
        Path sample = Path.of("projects-sample/japanese-synthetic").toAbsolutePath();
        Project project = Project.create(
                folder,
                NewProject.settingsFor(sample.resolve("corpus"), Preset.ALIGNMENT, Progress.NONE)
                        .with(Keys.READING, Modes.Reading.JAPANESE));
        new TrainingJob(project, WORKERS, TrainingListener.NONE).run(Stage.REALIGNED, Progress.NONE);
        AlignmentRun aligned = AlignmentRun.of(
                ReadyModel.of(Variant.read(project, WORKERS, Progress.NONE), Use.ALIGNING), WORKERS, Progress.NONE);
        assertThat(errorsOf(aligned, sample.resolve("reference")).meanMs()).isLessThan(9.4);
    }

    /** It is trained on the swapped texts, as a user would do. */
    @Test
    void onAn4NoisesStayOutOfFirstPhonesAndSwappedTextsAreFound() throws IOException {
        Path an4 = ReferenceData.path("corpora/an4");
        for (Path speaker : Folders.list(an4.resolve("train")).stream()
                .filter(Files::isDirectory)
                .limit(21)
                .toList()) {
            TestFiles.copyTree(speaker, folder.resolve("corpus").resolve(Folders.nameOf(speaker)));
        }
        Project project = create(folder.resolve("corpus"), an4.resolve("an4.dict"));
        List<Utterance> shuffled = new ArrayList<>(
                Variant.read(project, WORKERS, Progress.NONE).inputs().corpus().utterances());
        Collections.shuffle(shuffled, new Random(1));
        List<String> swapped = shuffled.stream().limit(14).map(Utterance::id).toList();
        IntStream.range(0, 14)
                .forEach(i -> new CorrectedTexts(project.folder())
                        .set(shuffled.get(i), shuffled.get(i ^ 1).transcript().text()));
        AlignmentRun aligned = trainAndAlign(project);

        assertThat(aligned.alignment().worstFirst().subList(0, shuffled.size() / 10))
                .filteredOn(each -> swapped.contains(each.utterance().id()))
                .hasSizeGreaterThanOrEqualTo(13);
        assertThat(aligned.alignment().utterances())
                .filteredOn(each -> !swapped.contains(each.utterance().id()))
                .filteredOn(each -> BoundaryErrors.withoutPauses(each.require().phones())
                                .get(0)
                                .seconds()
                        > 0.4)
                .hasSizeLessThanOrEqualTo(shuffled.size() / 100);
    }

    private Project create(Path corpus, Path dictionary) {
        return Project.create(
                folder.resolve("project"),
                NewProject.settingsFor(corpus, Preset.ALIGNMENT, Progress.NONE)
                        .with(Keys.DICTIONARY, dictionary.toString()));
    }

    private static AlignmentRun trainAndAlign(Project project) {
        return AlignmentRun.of(ReadyModel.of(TrainedProjects.trained(project), Use.ALIGNING), WORKERS, Progress.NONE);
    }

    private static BoundaryErrors errorsOf(AlignmentRun aligned, Path references) {
        return aligned.with(settings -> settings.with(Keys.ALIGN_REFERENCE, references.toString()))
                .againstReferences(Progress.NONE)
                .orElseThrow()
                .phones();
    }

    /** The least sure fifth holds most large errors, and the band holds about as many boundaries as the manual says. */
    private static void assertUncertaintiesAreTrue(AlignmentRun aligned, Path references) {
        List<Boundary> all = new ArrayList<>();
        for (AlignedUtterance each : aligned.alignment().utterances()) {
            Path file = references.resolve(each.utterance().id() + ".TextGrid");
            if (Files.exists(file)) {
                all.addAll(boundariesOf(
                        each.require().phones(),
                        AlignmentGrid.segmentsOf(
                                TextGridReader.read(file).tiers().get(1), 0, 100)));
            }
        }
        all.sort(Comparator.comparingDouble(boundary -> -boundary.uncertainty()));
        Predicate<Boundary> large = boundary -> boundary.error() > 50;
        assertThat((double) all.stream().limit(all.size() / 5).filter(large).count())
                .isGreaterThanOrEqualTo(0.6 * all.stream().filter(large).count());
        assertThat((double) all.stream()
                                .filter(boundary -> boundary.error() <= boundary.uncertainty())
                                .count()
                        / all.size())
                .isBetween(0.7, 0.9);
    }

    private static List<Boundary> boundariesOf(List<Segment> phones, List<Segment> reference) {
        List<Boundary> found = new ArrayList<>();
        int next = 0;
        for (int k = 0; k < phones.size(); k++) {
            Segment phone = phones.get(k);
            if (!Phones.isPause(phone.text()) && !phone.text().equals(Phones.CATCH_ALL)) {
                Segment given = reference.get(next++);
                found.add(new Boundary(1000 * Math.abs(phone.start() - given.start()), phone.uncertainty()));
                if (next == reference.size() || reference.get(next).start() > given.end() + 1e-6) {
                    found.add(new Boundary(
                            1000 * Math.abs(phone.end() - given.end()),
                            k + 1 < phones.size() ? phones.get(k + 1).uncertainty() : 0));
                }
            }
        }
        return found;
    }
}
