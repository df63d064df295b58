package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Segment;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Sample;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.ui.state.View;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

class ExchangeWindowTest extends WindowTestBase {
    @Test
    void theSyntheticJapaneseSampleTrainsAndAlignsNearTheSynthesisersTimes() {
        Project project = Sample.JAPANESE_SYNTHETIC.copyTo(root.resolve("sample"), Progress.NONE);
        interact(() -> window.open(project, View.TRAINING));
        clickWhenEnabled("#train");
        awaitText("#subtitle", "Every stage is up to date");
        clickOn("#view-models");
        awaitText("#subtitle", "ptm: 209 states");

        List<Double> errors = new ArrayList<>();
        for (AlignedUtterance each : AlignmentRun.of(
                        ReadyModel.of(Variant.read(project, Workers.allCores(), Progress.NONE), Use.ALIGNING),
                        Workers.allCores(),
                        Progress.NONE)
                .alignment()
                .utterances()) {
            List<Segment> known = AlignmentGrid.segmentsOf(
                    TextGridReader.read(project.folder()
                                    .resolve("reference/" + each.utterance().id() + ".TextGrid"))
                            .tiers()
                            .get(0),
                    0,
                    60);
            each.require().phones().stream()
                    .skip(1)
                    .forEach(phone -> errors.add(known.stream()
                            .mapToDouble(other -> Math.min(
                                    Math.abs(other.start() - phone.start()), Math.abs(other.end() - phone.start())))
                            .min()
                            .orElseThrow()));
        }
        assertThat(errors)
                .hasSizeGreaterThan(7000)
                .filteredOn(error -> error > 0.025)
                .hasSizeLessThan(errors.size() / 10);
    }

    @Test
    void aModelAndASetUpGoOutAndComeBack() {
        Project project = TrainedProjects.in(root);
        interact(() -> window.open(project, View.TRAINING));
        export("For HTK and Julius", root.resolve("model"), "hmmdefs");
        export("Set-up for HTK", root.resolve("setup"), "train.scp");

        clickOn("File").clickOn("Import a Model…");
        enter("#import-model", root.resolve("model").toString());
        clickWhenEnabled("#dialog-yes");
        awaitText("#subtitle", "imported: 75 states");

        clickOn("File").clickOn("New Project from an HTK Set-up…");
        enter("#import-script", root.resolve("setup/train.scp").toString());
        enter("#import-labels", root.resolve("setup/mlf,words").toString());
        enter("#import-dictionary", root.resolve("setup/dictionary").toString());
        enter("#import-config", root.resolve("setup/config.mfcc").toString());
        enter("#import-project", root.resolve("second").toString());
        clickWhenEnabled("#dialog-yes");
        awaitText("#subtitle", "72 usable utterances");
    }

    private void export(String kind, Path folder, String file) {
        clickWhenEnabled("#export");
        enter("#export-folder", folder.toString());
        clickOn(kind);
        clickWhenEnabled("#dialog-yes");
        await(file, () -> Files.exists(folder.resolve(file)));
        awaitIdle();
    }
}
