package org.phonarbor.ui.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.figure.SignalFigure;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.study.Lane;
import org.phonarbor.ui.work.SoundPlayer;

/** Carries out the commands of the Signal view, at its cursor or on its selection. */
final class SignalEditor {
    static final double NUDGE_SECONDS = 0.005;

    /** The tier that commands work on. */
    final ObjectProperty<Lane> tier = new SimpleObjectProperty<>(Lane.PHONES);
    /** The word or phone whose label is being typed. */
    final ObjectProperty<@Nullable Segment> labelled = new SimpleObjectProperty<>();
    /** The panel that was last clicked, which is the one that plays. */
    final IntegerProperty panel = new SimpleIntegerProperty();

    private final SignalModel model;
    private final Corrector corrector;
    private final Timeline timeline;
    private final SoundPlayer player;
    private final Runnable editText;

    /** What was selected in this utterance when the next doubtful word was asked for. */
    private final List<TimeSpan> seen = new ArrayList<>();

    SignalEditor(SignalModel model, SoundPlayer player, Runnable editText) {
        this.model = model;
        this.player = player;
        this.editText = editText;
        corrector = model.corrector;
        timeline = model.timeline;
        model.utteranceProperty().subscribe((before, after) -> {
            player.stop();
            labelled.set(null);
            seen.clear();
        });
    }

    void run(SignalCommand command) {
        switch (command) {
            case PLAY, LOOP -> togglePlay(command == SignalCommand.LOOP);
            case STOP -> player.stop();
            case ZOOM_IN, ZOOM_OUT -> timeline.zoom(command == SignalCommand.ZOOM_IN ? 0.5 : 2);
            case SHOW_ALL -> timeline.showAll();
            case SHOW_SELECTION -> timeline.showSelected();
            case PAN_LEFT, PAN_RIGHT -> timeline.pan(command == SignalCommand.PAN_LEFT ? -0.2 : 0.2);
            case WORD_TIER, PHONE_TIER -> {
                tier.set(command == SignalCommand.WORD_TIER ? Lane.WORDS : Lane.PHONES);
                stepToInterval(0);
            }
            case PREVIOUS_INTERVAL -> stepToInterval(-1);
            case NEXT_INTERVAL -> stepToInterval(1);
            case NEXT_DOUBTFUL -> stepToDoubt();
            default -> edit(command);
        }
    }

    private void edit(SignalCommand command) {
        switch (command) {
            case PREVIOUS_BOUNDARY -> stepToBoundary(-1);
            case NEXT_BOUNDARY -> stepToBoundary(1);
            case EARLIER -> nudge(-1);
            case LATER -> nudge(1);
            case PREVIOUS_UTTERANCE -> model.step(-1);
            case NEXT_UTTERANCE -> model.step(1);
            case ADD_BOUNDARY -> addBoundary();
            case REMOVE_BOUNDARY ->
                timeline.selected()
                        .ifPresent(part -> corrector.edit("window.edit.join", before -> before.joined(part.start())));
            case FIX_BOUNDARY -> timeline.selected().ifPresent(part -> corrector.toggle(part.start()));
            case LABEL -> {
                stepToInterval(0);
                labelled.set(interval(0).orElse(null));
            }
            case TEXT -> editText.run();
            case REALIGN ->
                corrector.realign(
                        timeline.selected().filter(this::holdsBoundary).orElse(new TimeSpan(0, Double.MAX_VALUE)));
            default -> model.accept();
        }
    }

    /** Ends the typing of a label. */
    void label(String typed) {
        Segment target = labelled.get();
        labelled.set(null);
        if (target == null || typed.strip().equals(textOf(target))) {
            return;
        }
        if (tier.get() == Lane.PHONES) {
            corrector.edit("window.edit.label", before -> before.relabelled(target.middle(), typed));
        } else if (intervals().contains(target)) {
            corrector.setWord(intervals().indexOf(target), typed);
        }
    }

    String textOf(Segment segment) {
        return tier.get() == Lane.PHONES ? Phones.written(segment.text()) : segment.text();
    }

    private void togglePlay(boolean looped) {
        SignalFigure figure = model.figureProperty().get();
        if (player.isPlaying() || figure == null) {
            player.stop();
        } else {
            int last = figure.panels().size() - 1;
            player.play(figure.panels().get(Math.min(panel.get(), last)).signal()::audio, timeline.toPlay(), looped);
        }
    }

    /** A new interval needs a name, so its label is opened. On a whole interval there is nothing else to do. */
    private void addBoundary() {
        timeline.selected().ifPresent(part -> {
            List<Double> times = Stream.of(part.start(), part.end())
                    .distinct()
                    .filter(time -> part.length() == 0 || !isBoundary(time))
                    .toList();
            if (!times.isEmpty()) {
                tier.set(Lane.PHONES);
            }
            UnaryOperator<Annotation> split = before -> times.size() == 1
                    ? before.split(times.get(0))
                    : before.split(times.get(0)).split(times.get(1));
            if (times.isEmpty() || corrector.edit("window.edit.split", split).isPresent()) {
                edit(SignalCommand.LABEL);
            }
        });
    }

    private boolean isBoundary(double time) {
        return corrector
                .annotation()
                .map(shown -> shown.segments().phones().get(shown.phoneAt(time)))
                .filter(phone -> phone.start() == time || phone.end() == time)
                .isPresent();
    }

    private boolean holdsBoundary(TimeSpan part) {
        return corrector
                .annotation()
                .filter(shown -> shown.phoneAt(part.start() + Annotation.SAME_SECONDS)
                        < shown.phoneAt(part.end() - Annotation.SAME_SECONDS))
                .isPresent();
    }

    private void nudge(int direction) {
        TimeSpan part = timeline.selectedProperty().get();
        Annotation shown = corrector.annotation().orElse(null);
        if (part != null && shown != null) {
            double from = shown.segments()
                    .phones()
                    .get(shown.boundaryNear(part.start()))
                    .start();
            corrector.move(from, from + direction * NUDGE_SECONDS).ifPresent(moved -> timeline.select(moved, moved));
        }
    }

    private void stepToBoundary(int direction) {
        double now = timeline.selected().orElse(timeline.visible()).start();
        corrector.annotation().stream()
                .flatMap(shown -> shown.segments().phones().stream().skip(1))
                .map(Segment::start)
                .filter(start -> direction * (start - now) > 0)
                .min(Comparator.comparingDouble(start -> direction * start))
                .ifPresent(timeline::placeCursor);
    }

    /**
     * An utterance opens on its worst word, so this goes round to those before it, and only then to another utterance.
     */
    private void stepToDoubt() {
        double now = timeline.selected().map(TimeSpan::start).orElse(0.0);
        timeline.selected().filter(part -> part.length() > 0).ifPresent(seen::add);
        tier.set(Lane.WORDS);
        corrector.aligned().flatMap(AlignedUtterance::aligned).stream()
                .flatMap(shown -> shown.words().stream())
                .filter(word -> word.isDoubtful() && seen.stream().noneMatch(part -> word.contains(part.at(0.5))))
                .min(Comparator.comparing(word -> word.start() < now))
                .ifPresentOrElse(this::select, model::stepToDoubt);
    }

    private void select(Segment interval) {
        timeline.placeCursor(interval.middle());
        timeline.select(interval.start(), interval.end());
    }

    private void stepToInterval(int offset) {
        interval(timeline.selected().isPresent() ? offset : 0).ifPresent(this::select);
    }

    /** The interval so many places from the one in which the selection starts. */
    private Optional<Segment> interval(int offset) {
        List<Segment> all = intervals();
        double now = timeline.selected().orElse(timeline.visible()).start() + Annotation.SAME_SECONDS;
        int at = (int) all.stream().filter(each -> each.end() <= now).count();
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(all.get(Math.max(0, Math.min(all.size() - 1, at + offset))));
    }

    private List<Segment> intervals() {
        return corrector
                .annotation()
                .map(Annotation::segments)
                .map(tier.get() == Lane.WORDS ? Segmentation::words : Segmentation::phones)
                .orElse(List.of());
    }
}
