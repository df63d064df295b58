package org.phonarbor.ui.signal;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.ui.shared.Edits;
import org.phonarbor.ui.shared.Jobs;
import org.phonarbor.ui.shared.Loader;
import org.phonarbor.ui.shared.Session;

/** Corrects the text and the boundaries of a track's utterance. Each change is stored in the project at once. */
final class Corrector {
    private final Session session;

    private final Track track;
    private final Consumer<Utterance> reopen;
    private final CorrectedTexts texts;
    private final CorrectedBoundaries boundaries;
    private final Loader<Boolean> corrected;

    Corrector(Session session, Jobs jobs, Track track, Consumer<Utterance> reopen) {
        this.session = session;

        this.track = track;
        this.reopen = reopen;
        texts = new CorrectedTexts(session.project().folder());
        boundaries = new CorrectedBoundaries(session.project().folder());
        corrected = new Loader<>(jobs);
    }

    /** Whether there is anything to undo. */
    ObservableValue<Boolean> isCorrected() {
        return corrected.valueProperty().orElse(false);
    }

    /** Only an utterance of a corpus can be corrected, and not any sound file. */
    Optional<Utterance> utterance() {
        return track.utterance().filter(spoken -> !spoken.speaker().isEmpty());
    }

    Optional<AlignedUtterance> aligned() {
        return track.aligned();
    }

    void lookUp() {
        utterance()
                .ifPresentOrElse(
                        spoken -> corrected.load(progress -> texts.of(spoken).isPresent() || boundaries.has(spoken)),
                        corrected::clear);
    }

    void setText(String text) {
        utterance()
                .ifPresent(
                        spoken -> edit("window.edit.text", spoken, () -> texts.set(spoken, text), this::textChanged));
    }

    void undo() {
        utterance()
                .ifPresent(spoken -> edit(
                        "window.edit.removal",
                        spoken,
                        () -> {
                            boundaries.undo(spoken);
                            return texts.undo(spoken);
                        },
                        this::textChanged));
    }

    /** Moves the boundary nearest to a time, and returns where it came to lie. */
    OptionalDouble move(double from, double to) {
        Optional<Segmentation> before = aligned()
                .flatMap(AlignedUtterance::aligned)
                .filter(segments -> segments.boundaryNear(from).isPresent());
        if (before.isEmpty()) {
            return OptionalDouble.empty();
        }
        Utterance spoken = aligned().orElseThrow().utterance();
        Segmentation after = before.get().withBoundaryMoved(from, to);
        track.show(AlignedUtterance.corrected(spoken, after));
        edit(
                "window.edit.boundary",
                spoken,
                () -> {
                    boundaries.save(spoken, after);
                    return spoken;
                },
                saved -> {
                    lookUp();
                    session.noteCorrection(saved);
                });
        int index = before.get().phones().stream()
                .map(Segment::start)
                .toList()
                .lastIndexOf(before.get().boundaryNear(from).orElseThrow());
        return OptionalDouble.of(after.phones().get(index).start());
    }

    private void edit(String key, Utterance before, Supplier<Utterance> change, Consumer<Utterance> onSaved) {
        AtomicReference<Utterance> after = new AtomicReference<>(before);
        BiConsumer<Utterance, Utterance> show = (from, to) -> {
            if (from.equals(to)) {
                shown(to);
            } else {
                textChanged(to);
            }
        };
        session.edits()
                .make(
                        new Edits.Label(
                                key,
                                () -> show.accept(requireNonNull(after.get()), before),
                                () -> show.accept(before, requireNonNull(after.get()))),
                        () -> {
                            Utterance changed = change.get();
                            after.set(changed);
                            return changed;
                        },
                        onSaved);
    }

    private void textChanged(Utterance changed) {
        shown(changed);
        session.refresh();
    }

    private void shown(Utterance changed) {
        reopen.accept(changed);
        lookUp();
        session.noteCorrection(changed);
    }
}
