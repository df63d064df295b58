package org.phonarbor.ui.signal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Mark;
import org.phonarbor.study.Signal;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.study.Trace;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.ui.shared.Jobs;
import org.phonarbor.ui.shared.Loader;

/** One sound of the Signal view. Its samples, its streams and its alignment each load on their own. */
final class Track {
    private final Loader<Signal> signal;
    private final Loader<Analysed> streams;
    private final Loader<Aligned> alignment;
    private @Nullable Utterance utterance;
    private int sampleRate;

    /** A result keeps the signal that it was computed from, so that it is never drawn over another. */
    private record Analysed(Signal of, Analysis analysis, Map<Lane, Trace> traces) {}

    private record Aligned(Signal of, AlignedUtterance result, Map<Lane, List<Mark>> tiers) {
        Aligned(Signal of, AlignedUtterance result) {
            this(of, result, Mark.of(result));
        }
    }

    Track(Jobs jobs, Runnable onSignal, Runnable onChange) {
        signal = new Loader<>(jobs);
        streams = new Loader<>(jobs);
        alignment = new Loader<>(jobs);
        signal.valueProperty().subscribe((before, after) -> onSignal.run());
        for (Loader<?> loader : List.of(signal, streams, alignment)) {
            loader.busyProperty().subscribe((before, after) -> onChange.run());
            loader.valueProperty().subscribe((before, after) -> onChange.run());
        }
    }

    Optional<Utterance> utterance() {
        return Optional.ofNullable(utterance);
    }

    /** The alignment of the sound that is shown. */
    Optional<AlignedUtterance> aligned() {
        return alignment
                .value()
                .filter(aligned -> !isOpening() && signal().equals(Optional.of(aligned.of())))
                .map(Aligned::result);
    }

    /** Shows another alignment of the same sound. */
    void show(AlignedUtterance corrected) {
        signal().ifPresent(sound -> alignment.set(new Aligned(sound, corrected)));
    }

    Optional<Signal> signal() {
        return signal.value();
    }

    boolean isBusy() {
        return Stream.of(signal, streams, alignment)
                .anyMatch(loader -> loader.busyProperty().get());
    }

    boolean isOpening() {
        return signal.isLoading();
    }

    /** The first thing that could not be loaded; empty if all went well. */
    String problem() {
        return Stream.of(signal, streams, alignment)
                .map(loader -> loader.problemProperty().get())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    void open(Utterance wanted, int rate) {
        if (!wanted.equals(utterance) || rate != sampleRate) {
            utterance = wanted;
            sampleRate = rate;
            signal.load(progress -> Signal.of(wanted, rate));
        }
    }

    /** Computes the streams of a sound: this track's own, or another's for a warped copy. */
    void analyse(Signal sound, Analysis analysis, int laifBlock) {
        streams.load(progress -> new Analysed(sound, analysis, Trace.of(sound, analysis, laifBlock, progress)));
    }

    void align(Optional<TrainedStage> stage) {
        Utterance spoken = utterance;
        Optional<Signal> sound = signal();
        if (spoken == null || sound.isEmpty() || stage.isEmpty() || isOpening()) {
            alignment.clear();
        } else {
            alignment.load(progress -> new Aligned(
                    sound.get(), stage.get().segment(spoken, sound.get().audio(), progress)));
        }
    }

    Map<Lane, Trace> tracesOf(Signal sound) {
        return analysed(sound).map(Analysed::traces).orElse(Map.of());
    }

    Optional<SignalPanel> panel(Analysis wanted) {
        return signal().map(sound -> new SignalPanel(
                sound.name(),
                sound,
                analysed(sound).map(Analysed::analysis).orElse(wanted),
                tracesOf(sound),
                alignment
                        .value()
                        .filter(aligned -> aligned.of().equals(sound))
                        .map(Aligned::tiers)
                        .orElse(alignment.isLoading() ? SignalPanel.AWAITED : Map.of())));
    }

    private Optional<Analysed> analysed(Signal sound) {
        return streams.value().filter(analysed -> analysed.of().equals(sound));
    }
}
