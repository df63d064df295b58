package org.phonarbor.apply;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.QuickModel;
import org.phonarbor.use.ReadyModel;

class QuickModelTest {
    @TempDir
    Path root;

    private Project project;

    @BeforeEach
    void train() throws InterruptedException {
        project = TrainedProjects.in(root);
        keep();
    }

    @Test
    void aKeptModelAlignsAsTheWholeProjectDoes() {
        ReadyModel kept = load().model();
        ReadyModel whole = ReadyModel.of(Variant.read(project, Workers.allCores(), Progress.NONE), null);
        assertThat(kept.dictionary().words())
                .containsExactlyElementsOf(whole.dictionary().words());
        assertThat(kept.dictionary().phones()).isEqualTo(whole.dictionary().phones());
        assertThat(kept.warnings()).isEmpty();
        assertThat(CorpusAlignment.run(kept.with(this::flags), Workers.allCores(), Progress.NONE)
                        .utterances())
                .isEqualTo(CorpusAlignment.run(whole.with(this::flags), Workers.allCores(), Progress.NONE)
                        .utterances());
    }

    @Test
    void anyChangeOfTheInputsIsNoticed() throws IOException, InterruptedException {
        Files.delete(root.resolve("corpus/s0/u0.wav"));
        assertThat(load().model().warnings()).anyMatch(warning -> warning.contains("other settings or inputs"));
        keep();
        assertThat(load().model().warnings()).anyMatch(warning -> warning.contains("other settings or inputs"));

        String phones = String.join(" ", load().model().dictionary().phones());
        Files.writeString(root.resolve("words.dict"), "Straße " + phones + "\n", StandardOpenOption.APPEND);
        assertThat(load().model().dictionary().find("Straße")).isPresent();
        keep();
        assertThat(load().model().dictionary().find("STRASSE")).isPresent();

        new AddedPronunciations(project.folder())
                .addAll(List.of(new Word("added", List.of(Pronunciation.of(phones.split(" ", -1))))));
        assertThat(load().model().dictionary().find("added")).isPresent();
    }

    /** Files that have only just changed are not trusted, so it may take a second reading. */
    private void keep() throws InterruptedException {
        for (int attempt = 0; attempt < 3; attempt++) {
            Thread.sleep(40);
            load();
        }
        assertThat(load().model().setup().inputs().orElseThrow().corpus().utterances())
                .isEmpty();
    }

    private QuickModel load() {
        return QuickModel.of(project, null, this::flags, Workers.allCores(), Progress.NONE);
    }

    private Settings flags(Settings settings) {
        return settings.with(Keys.ALIGN_CORPUS, root.resolve("corpus/s1").toString());
    }
}
