package org.phonarbor.apply;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.Phonarbor;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

class EachSpeakerTest {
    private static final Workers WORKERS = new Workers(2);

    @TempDir
    Path root;

    @Test
    void aCorrectedUtteranceIsAdaptedWithItsSpeakersOthers() {
        ReadyModel model = ReadyModel.of(Variant.read(TrainedProjects.in(root), WORKERS, Progress.NONE), Use.ALIGNING)
                .with(settings -> settings.with(Keys.ALIGN_ADAPT, "map"));
        AlignmentRun before = AlignmentRun.of(model, WORKERS, Progress.NONE);
        Corpus corpus = before.alignment().corpus();
        Utterance corrected = corpus.require("s1/u2").withText("ami usa");

        CorpusAlignment after = before.withCorrectionsOf(
                        corpus.withUtterances(List.of(corrected)), WORKERS, Progress.NONE)
                .alignment();

        assertThat(after.corpus().require("s1/u2")).isEqualTo(corrected);
        assertThat(after.utterances())
                .isEqualTo(AlignmentRun.of(model, after.corpus(), WORKERS, Progress.NONE)
                        .alignment()
                        .utterances());
    }

    /** The sound of these 14 minutes alone takes 54 MB. */
    @Test
    void aSpeakersSpeechNeedNotFitInTheHeap() throws IOException, InterruptedException {
        Project project = TrainedProjects.in(root);
        SyntheticCorpus speech = SyntheticCorpus.write(root.resolve("long"), 1, 750);

        String output = Programs.run(
                root,
                Programs.java(
                        "40m",
                        Phonarbor.class,
                        "align",
                        project.folder(),
                        "--corpus",
                        speech.folder(),
                        "--adapt",
                        "vtln-search+cmllr",
                        "--out",
                        "grids"));

        assertThat(output).contains("Aligned 750 of 750");
    }
}
