package org.phonarbor.ui.signal;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Settings;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Mark;
import org.phonarbor.study.Signal;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.study.Trace;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** One sound of the Signal view. Its samples, its streams and its alignment each load on their own. */
final class Track {
    private final Supplier<Settings> settings;
    private final Loader<Signal> signal;
    private final Loader<Analysed> streams;
    private final Loader<Aligned> alignment;
    private @Nullable Utterance utterance;
    private int sampleRate;
    private Optional<TrainedStage> stage = Optional.empty();
    /** What the next edit starts from. It is ahead of the tiers, which are made in the background. */
    private @Nullable Edited edited;

    private int unsaved;
    private boolean alignmentDue;

    /** A result keeps the signal that it was computed from, so that it is never drawn over another. */
    private record Analysed(Signal of, Analysis analysis, Map<Lane, Trace> traces) {}

    private record Edited(AlignedUtterance result, Optional<Annotation> annotation) {}

    private record Aligned(Signal of, Edited labels, Map<Lane, List<Mark>> tiers) {
        Aligned(Signal of, Edited labels) {
            this(of, labels, Mark.of(labels.result));
        }
    }

    Track(Jobs jobs, Supplier<Settings> settings, Runnable onSignal, Runnable onChange) {
        this.settings = settings;
        signal = new Loader<>(jobs);
        streams = new Loader<>(jobs);
        alignment = new Loader<>(jobs);
        alignment.valueProperty().subscribe(loaded -> edited = loaded == null ? null : loaded.labels);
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
        return Optional.ofNullable(edited).map(Edited::result);
    }

    Optional<Annotation> annotation() {
        return Optional.ofNullable(edited).flatMap(Edited::annotation);
    }

    Optional<TrainedStage> stage() {
        return stage;
    }

    /** Shows an edit that is still being stored. {@link #saved} must follow. */
    void show(Annotation changed) {
        Signal sound = signal().orElseThrow();
        Edited now = new Edited(requireNonNull(edited).result.edited(changed, changed.digest()), Optional.of(changed));
        unsaved++;
        edited = now;
        alignment.load(progress -> new Aligned(sound, now));
    }

    void saved() {
        if (--unsaved == 0 && alignmentDue) {
            align(stage);
        }
    }

    /** Reads the alignment again after it has changed on the disk. No edit can start from the old one meanwhile. */
    void reload() {
        edited = null;
        align(stage);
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
        return signal.problemOr(streams.problemOr(alignment.problemOr("")));
    }

    void open(Utterance wanted, int rate) {
        Utterance before = utterance;
        if (wanted.equals(before) && rate == sampleRate) {
            return;
        }
        boolean sameSound = before != null
                && rate == sampleRate
                && wanted.withText("")
                        .withEarlier(List.of())
                        .equals(before.withText("").withEarlier(List.of()));
        utterance = wanted;
        sampleRate = rate;
        if (!sameSound) {
            Charset encoding = CorpusSettings.encodingOf(settings.get());
            signal.load(progress -> Signal.of(wanted, rate, encoding));
        }
        reload();
    }

    /** Computes the streams of a sound: this track's own, or another's for a warped copy. */
    void analyse(Signal sound, Analysis analysis, int laifBlock) {
        streams.load(progress -> new Analysed(sound, analysis, Trace.of(sound, analysis, laifBlock, progress)));
    }

    /** It waits for the edits that are not stored yet, or it would show the utterance without them. */
    void align(Optional<TrainedStage> wanted) {
        stage = wanted;
        alignmentDue = unsaved > 0;
        Utterance spoken = utterance;
        Optional<Signal> sound = signal();
        if (spoken == null || sound.isEmpty() || wanted.isEmpty() || isOpening()) {
            alignment.clear();
        } else if (!alignmentDue) {

            Function<Progress, Aligned> work = progress -> {
                AlignedUtterance result =
                        wanted.get().segment(spoken, sound.get().audio(), progress);
                return new Aligned(sound.get(), new Edited(result, result.annotation()));
            };
            alignment.load(work, loaded -> edited = loaded.labels, failure -> {});
        }
    }

    Map<Lane, Trace> tracesOf(Signal sound) {
        return analysed(sound).map(Analysed::traces).orElse(Map.of());
    }

    Optional<SignalPanel> panel(Analysis wanted) {
        return signal().map(sound -> {
            Optional<Aligned> own = alignment.value().filter(aligned -> aligned.of.equals(sound));
            Map<Lane, List<Mark>> none = alignment.isLoading() ? SignalPanel.AWAITED : Map.of();
            Map<Lane, List<Mark>> tiers = own.map(Aligned::tiers).orElse(none);
            Analysis analysis = analysed(sound).map(Analysed::analysis).orElse(wanted);
            return new SignalPanel(sound.name(), sound, analysis, tracesOf(sound), tiers);
        });
    }

    private Optional<Analysed> analysed(Signal sound) {
        return streams.value().filter(analysed -> analysed.of().equals(sound));
    }
}
