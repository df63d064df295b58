package org.phonarbor.ui.signal;

import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.TimeSpan;

/** The stretch of time that is in view, and the part of it that is selected. A selection of no length is the cursor. */
final class Timeline {
    /** A part that is brought into view gets this much around it. */
    private static final double MARGIN_SECONDS = 0.45;

    private final ObjectProperty<TimeSpan> visible = new SimpleObjectProperty<>(new TimeSpan(0, 1));
    private final ObjectProperty<@Nullable TimeSpan> selected = new SimpleObjectProperty<>();
    private double duration = 1;

    ReadOnlyObjectProperty<TimeSpan> visibleProperty() {
        return visible;
    }

    ReadOnlyObjectProperty<@Nullable TimeSpan> selectedProperty() {
        return selected;
    }

    TimeSpan visible() {
        return visible.get();
    }

    Optional<TimeSpan> selected() {
        return Optional.ofNullable(selected.get());
    }

    double duration() {
        return duration;
    }

    /** Sets the sound's length. If the whole sound was in view, it stays in view. */
    void setDuration(double seconds) {
        boolean whole = visible().length() >= duration;
        duration = seconds;
        show(whole ? new TimeSpan(0, seconds) : visible());
    }

    /** Shows a part with its surroundings, selected; for null, everything. */
    void reveal(@Nullable TimeSpan part) {
        selected.set(part);
        show(
                part == null
                        ? new TimeSpan(0, duration)
                        : new TimeSpan(part.start() - MARGIN_SECONDS, part.end() + MARGIN_SECONDS));
    }

    void show(TimeSpan span) {
        visible.set(span.within(duration));
    }

    void showAll() {
        show(new TimeSpan(0, duration));
    }

    void showSelected() {
        selected().filter(part -> part.length() > 0).ifPresent(this::show);
    }

    void select(double one, double other) {
        selected.set(TimeSpan.between(Math.max(0, Math.min(duration, one)), Math.max(0, Math.min(duration, other))));
    }

    /** Puts the cursor at a time, and brings that into view. */
    void placeCursor(double seconds) {
        select(seconds, seconds);
        if (seconds < visible().start() || seconds > visible().end()) {
            show(visible().shifted(seconds - visible().at(0.5)));
        }
    }

    /** Zooms around the selection if that is in view, or else around the middle. */
    void zoom(double factor) {
        double middle = selected().orElse(visible()).at(0.5);
        boolean inView = middle >= visible().start() && middle <= visible().end();
        zoom(factor, inView ? middle : visible().at(0.5));
    }

    void zoom(double factor, double anchor) {
        show(visible().zoomed(factor, anchor));
    }

    /** Moves by a share of what is in view. */
    void pan(double share) {
        show(visible().shifted(share * visible().length()));
    }

    /** As in Praat: the selection; or from the cursor on; or what is in view. */
    TimeSpan toPlay() {
        TimeSpan part = selected().orElse(visible());
        TimeSpan onwards =
                part.length() > 0 ? part : new TimeSpan(part.start(), visible().end());
        return onwards.length() > 0 ? onwards : visible();
    }
}
