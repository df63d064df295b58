package org.phonarbor.api;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.project.ModelExport;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.use.ReadyModel;

/** A trained model, with its analysis and its dictionary. It is immutable. */
public final class Model {
    private final Workbench workbench;
    private final ReadyModel ready;

    Model(Workbench workbench, ReadyModel ready) {
        this.workbench = workbench;
        this.ready = ready;
    }

    /** The name of its stage; empty for a model from files. */
    public Optional<String> stage() {
        return ready.stageName();
    }

    /**
     * This model with another setting of its use, such as {@code align.adapt} or {@code recognition.dictionary}.
     * Nothing is saved.
     *
     * @throws IllegalArgumentException for a setting of the analysis or the training, which a finished model cannot
     *     change
     */
    public Model with(String key, String value) {
        Setting.Scope scope = Keys.named(key).scope();
        if (scope != Setting.Scope.USE && scope != Setting.Scope.INPUT) {
            throw new IllegalArgumentException(key + " is fixed when a model is trained");
        }
        return new Model(workbench, ready.with(settings -> settings.withAssigned(Map.of(key, value), Path::toString)));
    }

    /** Aligns the corpus that {@code align.corpus} names, or else its project's own. */
    public Alignments align() {
        return new Alignments(
                CorpusAlignment.run(ready, workbench.workers(), workbench.progress()), workbench.progress());
    }

    /** Aligns a folder of recordings with their transcripts. */
    public Alignments align(Path corpus) {
        return with(Keys.ALIGN_CORPUS.key(), corpus.toString()).align();
    }

    /** Recognises the corpus that {@code recognition.corpus} names, or else its project's held-out speech. */
    public Recognition recognise() {
        return Recognition.of(CorpusRecognition.run(ready, workbench.workers(), workbench.progress()));
    }

    /** Recognises a folder of recordings, and scores those that have transcripts. */
    public Recognition recognise(Path corpus) {
        return with(Keys.TEST_CORPUS.key(), corpus.toString()).recognise();
    }

    /** Writes a folder that HTK and Julius decode with, and that {@link Workbench#openModel} opens. */
    public ModelExport.Result export(Path folder) {
        ModelExport.Result written = ready.export(folder);
        return new ModelExport.Result(
                stage().orElse(""),
                folder,
                written.files(),
                Stream.concat(ready.warnings().stream(), written.warnings().stream())
                        .toList());
    }
}
