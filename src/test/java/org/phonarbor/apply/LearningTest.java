package org.phonarbor.apply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.align.ReferenceFiles;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.edit.CorrectionTrial;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.model.BoundaryFile;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageInUse;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.score.BoundaryErrors;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

/** Learning from a user's boundaries, on synthetic speech whose true boundaries are known. */
class LearningTest {
    private static final Workers WORKERS = Workers.allCores();
    private static final double LATE = 0.03;

    @TempDir
    Path root;

    private SyntheticCorpus speech;
    private Path references;
    private Project project;

    @BeforeEach
    void create() {
        speech = SyntheticCorpus.write(root, 6, 10);
        references = root.resolve("corrected");
        Folders.create(references);
        project = Project.create(root.resolve("project"), speech.alignmentSettings());
    }

    @Test
    void aUsersHabitIsLearntAndMeasuredOnWhatWasHeldOut() {
        Variant untaught = TrainedProjects.trained(project);
        assertThat(untaught.stageFor(Use.ALIGNING).reason()).startsWith("mono-1 is used to align, because larger");
        assertThat(errorsOnOthers(untaught, 0).meanMs()).isLessThan(12);

        speech.timed().keySet().stream()
                .filter(id -> !id.endsWith("9"))
                .forEach(id -> speech.writeReference(references, id, LATE));
        CorrectionTrial trial = CorrectionTrial.begin(withReferences(), WORKERS, Progress.NONE);
        Variant taught = TrainedProjects.trained(trial.project());
        assertThat(trial.conclude(taught, WORKERS, Progress.NONE))
                .containsPattern("went from [23]\\d\\.\\d to [0-4]\\.\\d ms");
        assertThat(errorsOnOthers(taught, LATE).meanMs()).isLessThan(5);

        StageInUse chosen = taught.stageFor(Use.ALIGNING);

        assertThat(taught.stageFor(Use.ALIGNING).warnings()).isEmpty();
        assertThat(taught.finished())
                .filteredOn(stage -> !Set.of("flat", "pause", "tri").contains(stage.name()))
                .allMatch(stage -> stage.boundaries().meanMs()
                        >= chosen.status().summary().boundaries().meanMs());

        CorpusAlignment aligned = align(taught);
        assertThat(aligned.utterances().get(0).flags()).containsExactly(AlignedUtterance.Flag.CORRECTED);
        assertThat(aligned.utterances().get(0).require().phones().get(1).start())
                .isCloseTo(0.125 + LATE, within(1e-6));
        assertThat(run(taught).trust().toCorrectNext())
                .hasSize(6)
                .allMatch(each -> each.utterance().id().endsWith("9"));
        assertThat(run(taught).trust().describe()).contains("kept out of training");
        assertThatThrownBy(() -> run(taught).filesIn(references)).hasMessageContaining("would replace");

        Path exported = TrainedProjects.export(taught.project(), null, root.resolve("model"))
                .folder();
        ReadyModel outside = ReadyModel.of(ModelFiles.of(exported).read(null));

        assertThat(outside.analysis()).isEqualTo(aligned.model().analysis());
        assertThat(AlignmentRun.of(outside, aligned.corpus(), WORKERS, Progress.NONE)
                        .alignment()
                        .utterances()
                        .get(9)
                        .require()
                        .phones())
                .isEqualTo(aligned.utterances().get(9).require().phones());
        TestFiles.text(exported.resolve(BoundaryFile.NAME), "group\tweights\nall\t1 2 x\n");
        assertThatThrownBy(() -> ReadyModel.of(ModelFiles.of(exported).read(null)))
                .hasMessageContaining("boundaries.tsv")
                .hasMessageContaining("28 weights");
    }

    @Test
    void aFewCorrectionsTrainOnlyTheStageThatAlignsAndGiveItsUsualBytes() {
        Variant untaught = TrainedProjects.trained(project);
        Stream.of("s0/u0", "s1/u1", "s2/u2").forEach(id -> speech.writeReference(references, id, LATE));
        CorrectionTrial trial = CorrectionTrial.begin(withReferences(), WORKERS, Progress.NONE);

        // The stages that are still up to date are no reason to go back to one of them.
        assertThat(read(trial.project()).stageFor(Use.ALIGNING).name()).isEqualTo("mono-1");
        Project last = trial.project().save(trial.project().settings().with(Keys.ALIGN_STAGE, Modes.AlignStage.LAST));
        assertThat(read(last).stageFor(Use.ALIGNING).name()).startsWith("tied");
        last.save(trial.project().settings());
        Variant taught = trial.trainToAlign(WORKERS, TrainingListener.NONE, Progress.NONE);

        assertThat(taught.finished()).extracting(StageSummary::name).containsExactly("flat", "pause", "mono-1");
        assertThat(taught.require("flat")).isEqualTo(untaught.require("flat"));
        assertThat(taught.stageFor(Use.ALIGNING).summary()).isEqualTo(taught.require("mono-1"));
        assertThat(taught.stageFor(Use.ALIGNING).warnings()).isEmpty();
        Variant anew = TrainedProjects.trained(
                Project.create(root.resolve("anew"), trial.project().settings()));
        assertThat(taught.require("mono-1").folder().resolve("hmmdefs"))
                .hasSameBinaryContentAs(anew.require("mono-1").folder().resolve("hmmdefs"));

        Project fromTheStart = trial.project().save(trial.project().settings().with(Keys.KEEP_START, false));
        assertThat(TrainedProjects.trained(fromTheStart)
                        .require("flat")
                        .folder()
                        .resolve(BoundaryFile.NAME))
                .exists();
        speech.writeReference(references, "s3/u3", LATE);
        assertThat(read(fromTheStart).finished()).isEmpty();
    }

    @Test
    void featuresFromTheCacheGiveTheSameAlignmentAsTheSound() {
        Variant trained = TrainedProjects.trained(project);
        CorpusAlignment cached = align(trained);
        Folders.discard(project.cache().folder());

        assertThat(align(trained).utterances()).isEqualTo(cached.utterances());
    }

    @Test
    void ofOurOwnOutputOnlyWhatWasEditedCounts() throws IOException, InterruptedException {
        CorpusAlignment aligned = align(TrainedProjects.trained(project));
        new AlignmentFiles(aligned, references, List.of(), true, null)
                .save(AlignmentFiles.Format.TEXTGRID, Progress.NONE);
        assertThat(Table.read(references.resolve(AlignmentFiles.SEGMENTS), List.of("uncertainty"))
                        .rows())
                .filteredOn(row -> !row.get("start").equals("0"))
                .isNotEmpty()
                .allMatch(row -> Double.parseDouble(row.get("uncertainty")) >= 7);
        assertThat(problemsOf(read(withReferences())))
                .singleElement()
                .asString()
                .contains("no boundaries to learn from");

        Path edited = references.resolve("s1/u2.TextGrid");
        Segment phone = aligned.utterances().get(12).require().phones().get(2);
        String time = Decimals.plain(Math.round(phone.start() * 1e7) / 1e7);
        TestFiles.text(
                edited, TextFile.read(edited).replace("= " + time, "= " + Decimals.fixed(phone.start() + 0.02, 4)));
        Programs.throughPraat(edited, root);
        Files.move(root.resolve("praat.TextGrid"), edited, StandardCopyOption.REPLACE_EXISTING);
        Variant read = read(withReferences());
        assertThat(problemsOf(read)).isEmpty();
        assertThat(read.inputs().references().byUtterance()).containsOnlyKeys("s1/u2");
        assertThat(read.inputs()
                        .references()
                        .of("s1/u2")
                        .orElseThrow()
                        .phones()
                        .get(1)
                        .start())
                .isCloseTo(phone.start() + 0.02, within(1e-4));
        assertThat(read.finished()).extracting(StageSummary::name).containsExactly("flat", "pause");
    }

    @Test
    void aReferenceThatDoesNotFitIsAFindingAndIsLeftOut() {
        speech.writeReference(references, "s0/u0", 0);
        Path wrong = speech.writeReference(references, "s0/u1", 0);
        TestFiles.text(wrong, TextFile.read(wrong).replaceFirst("\"[aiu]\"", "\"o\""));
        TestFiles.text(references.resolve("s0/u2.TextGrid"), "no grid");
        TestFiles.text(references.resolve("lost.TextGrid"), TextFile.read(wrong));
        Variant read = read(withReferences());
        assertThat(read.inputs().references().byUtterance()).containsOnlyKeys("s0/u0");
        assertThat(read.inputs().obstacles()).isEmpty();
        assertThat(problemsOf(read))
                .satisfiesExactly(
                        stray -> assertThat(stray).contains("lost.TextGrid", "no recording"),
                        misfit -> assertThat(misfit).contains("u1.TextGrid", "do not fit its text"),
                        broken -> assertThat(broken).contains("u2.TextGrid"));
        assertThat(read(project.save(project.settings().with(Keys.REFERENCE, "nowhere")))
                        .inputs()
                        .obstacles())
                .singleElement()
                .asString()
                .contains("nowhere", "not there");
    }

    @Test
    void aFlatFolderServesWhereNamesAreUnique() {
        Stream.of("my_story", "u1", "b/u2", "b/u3")
                .forEach(name -> TestFiles.text(references.resolve(name + ".textgrid"), ""));
        ReferenceFiles files =
                new ReferenceFiles(references, List.of("a/my story", "a/u1", "b/u1", "a/u2", "b/u2", "a/u3"));
        assertThat(Stream.of("a/my story", "a/u1", "a/u2", "b/u2", "a/u3")
                        .map(id -> files.of(id).isPresent()))
                .containsExactly(true, false, false, true, false);
    }

    @Test
    void aTextGridThatWindowsMadeUsRenameIsStillItsRecordingsReference() {
        Path renamed = TestFiles.text(
                references.resolve("aux~%x/con~%x.TextGrid".formatted("aux".hashCode(), "con.TextGrid".hashCode())),
                "");
        TestFiles.text(references.resolve("nul~1.TextGrid"), "");
        ReferenceFiles files = new ReferenceFiles(references, List.of("aux/con", "nul", "nul~1"));
        assertThat(files.of("aux/con")).contains(renamed);
        assertThat(files.of("nul")).as("a tilde of the user's own is no mark").isEmpty();
        assertThat(files.of("nul~1")).isPresent();
    }

    @Test
    void aStandardProjectLearnsFromMovedBoundariesOnlyWhenAsked() {
        Variant standard = TrainedProjects.trained(project.save(speech.settings()));
        assertThatThrownBy(() -> CorrectionTrial.begin(standard.project(), WORKERS, Progress.NONE))
                .hasMessageContaining("no corrected boundaries");
        assertThat(read(Project.open(project.folder())).project().settings()).isEqualTo(speech.settings());
        AlignedUtterance first = align(standard).utterances().get(0);
        assertThat(run(standard).trust().describe()).contains("errors of a flat start");
        new CorrectedBoundaries(project.folder())
                .save(first.utterance(), first.annotation().orElseThrow().moved(0.125, 0.1));
        assertThat(read(standard.project()).finished()).isEqualTo(standard.finished());
        Variant asked = read(CorrectionTrial.begin(standard.project(), WORKERS, Progress.NONE)
                .project());
        assertThat(asked.finished()).isEmpty();
        assertThat(asked.inputs()
                        .references()
                        .of("s0/u0")
                        .orElseThrow()
                        .phones()
                        .get(0)
                        .start())
                .isEqualTo(0.1);
    }

    @Test
    void anUnknownWordAndEveryOtherKindOfStageStillWork() {
        Variant all = TrainedProjects.trained(project.save(project.settings()
                .with(Keys.PTM_MIXTURES, 2)
                .with(Keys.DISCRETE, true)
                .with(Keys.SEMI_CONTINUOUS, true)
                .with(Keys.CODES, 16)
                .with(Keys.ENERGY_CODES, 4)
                .with(Keys.PAUSES, PauseStyle.IPA)));
        Utterance known = all.inputs().corpus().require("s0/u0");
        List<String> words = TextFile.fields(known.transcript().text());
        Utterance utterance = known.withText(words.get(0) + " unheard " + words.get(2));
        for (StageSummary stage : all.finished()) {
            List<Segment> phones = ReadyModel.of(all, stage.name())
                    .with(settings -> settings.with(Keys.ALIGN_STATES, true))
                    .alignOne(utterance, utterance::read, Progress.NONE)
                    .require()
                    .phones();
            assertThat(phones)
                    .as(stage.name())
                    .filteredOn(phone -> phone.text().equals("spn"))
                    .singleElement()
                    .matches(phone -> phone.uncertainty() >= 60);
            assertThat(IntStream.range(1, phones.size()))
                    .allMatch(k -> phones.get(k).start() == phones.get(k - 1).end());
        }
    }

    private Project withReferences() {
        return project.save(project.settings().with(Keys.REFERENCE, references.toString()));
    }

    private BoundaryErrors errorsOnOthers(Variant variant, double late) {
        return BoundaryErrors.join(align(variant).utterances().stream()
                .filter(each -> each.utterance().id().endsWith("9"))
                .map(each -> BoundaryErrors.between(
                        speech.timed().get(each.utterance().id()).stream()
                                .map(phone -> new Segment(phone.start() + late, phone.end() + late, phone.text()))
                                .toList(),
                        each.require().phones()))
                .toList());
    }

    private static Variant read(Project project) {
        return Variant.read(project, WORKERS, Progress.NONE);
    }

    private static CorpusAlignment align(Variant variant) {
        return run(variant).alignment();
    }

    private static AlignmentRun run(Variant variant) {
        return AlignmentRun.of(ReadyModel.of(variant, Use.ALIGNING), WORKERS, Progress.NONE);
    }

    private static List<String> problemsOf(Variant variant) {
        return variant.inputs().findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.BAD_REFERENCE)
                .map(finding -> finding.problem().toString())
                .toList();
    }
}
