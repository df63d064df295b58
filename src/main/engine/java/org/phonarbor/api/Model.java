package org.phonarbor.api;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.phonarbor.project.ModelExport;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;

/** A trained model, with its analysis and its dictionary. It is immutable. */
public final class Model {
    private final Workbench workbench;
    private final ReadyModel ready;
    private final Supplier<ReadyModel> recogniser;

    Model(Workbench workbench, ReadyModel ready, Supplier<ReadyModel> recogniser) {
        this.workbench = workbench;
        this.ready = ready;
        this.recogniser = recogniser;
    }

    /** The name of the stage that aligns; empty for a model from files. */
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
        UnaryOperator<Settings> change = settings -> settings.withAssigned(Map.of(key, value), Path::toString);
        return new Model(workbench, ready.with(change), () -> recogniser.get().with(change));
    }

    /** Aligns the corpus that {@code align.corpus} names, or else its project's own. */
    public Alignments align() {
        return new Alignments(AlignmentRun.of(ready, workbench.workers(), workbench.progress()), workbench.progress());
    }

    /** Aligns a folder of recordings with their transcripts. */
    public Alignments align(Path corpus) {
        return with(Keys.ALIGN_CORPUS.key(), corpus.toString()).align();
    }

    /** Recognises the corpus that {@code recognition.corpus} names, or else its project's held-out speech. */
    public Recognition recognise() {
        return Recognition.of(RecognitionRun.of(recogniser.get(), workbench.workers(), workbench.progress()));
    }

    /** Recognises a folder of recordings, and scores those that have transcripts. */
    public Recognition recognise(Path corpus) {
        return with(Keys.TEST_CORPUS.key(), corpus.toString()).recognise();
    }

    /**
     * Writes a folder that HTK and Julius decode with or, if the path ends in {@code .phonarbor}, one file.
     * {@link Workbench#openModel} opens both.
     */
    public ModelExport.Result export(Path folder) {
        return ready.export(folder, workbench.progress());
    }
}
