package org.phonarbor.figure;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.study.TrainedStage;

/** A variant, and the inputs that were given for its figures. Any other input is computed once, when a figure asks. */
public final class FigureInputs {
    final Variant variant;
    final Workers workers;
    final Progress progress;
    private final Map<FigureInput<?>, Object> given = new HashMap<>();
    private final Map<FigureInput<?>, Object> computed = new HashMap<>();

    public FigureInputs(Variant variant, Workers workers, Progress progress) {
        this.variant = variant;
        this.workers = workers;
        this.progress = progress;
    }

    /** A copy in which one more input is given. Null gives nothing. */
    public <T> FigureInputs with(FigureInput<T> input, @Nullable T value) {
        if (value == null) {
            return this;
        }
        FigureInputs copy = new FigureInputs(variant, workers, progress);
        copy.given.putAll(given);
        copy.given.put(input, value);
        return copy;
    }

    public FigureInputs withStage(TrainedStage stage) {
        return with(FigureInput.STAGE, stage)
                .with(FigureInput.STAGE_NAME, stage.summary().name());
    }

    public FigureInputs withMoment(Utterance utterance, double seconds) {
        return with(FigureInput.UTTERANCE, utterance).with(FigureInput.TIME, seconds);
    }

    /** Gives the phone, and the state at a position that is counted from 0. */
    public FigureInputs withState(Triphone triphone, int position) {
        return with(FigureInput.PHONE, triphone.name()).with(FigureInput.STATE_NUMBER, position + 2);
    }

    public <T> T get(FigureInput<T> input) {
        T value = given(input).or(() -> find(computed, input)).orElseGet(() -> input.fallback.apply(this));
        computed.put(input, value);
        return value;
    }

    <T> Optional<T> given(FigureInput<T> input) {
        return find(given, input);
    }

    @SuppressWarnings("unchecked") // Only a T is ever stored under an input of T.
    private static <T> Optional<T> find(Map<FigureInput<?>, Object> values, FigureInput<T> input) {
        return Optional.ofNullable((T) values.get(input));
    }
}
