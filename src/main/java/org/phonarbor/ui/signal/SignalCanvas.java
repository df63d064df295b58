package org.phonarbor.ui.signal;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Cursor;
import javafx.scene.Group;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.shape.Rectangle;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Segment;
import org.phonarbor.figure.SignalFigure;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.study.Lane;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.ui.shared.FigurePane;
import org.phonarbor.ui.shared.Selection;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.SoundPlayer;
import org.phonarbor.ui.shared.Ui;

/**
 * The lanes, with the pointer's line, the selection and the play position laid over them so that they need no
 * redrawing.
 */
final class SignalCanvas extends FigurePane {
    private static final double ZOOM_PER_NOTCH = 1.25;
    private static final double WHEEL_NOTCH = 40;
    private static final double GRIP_PIXELS = 3;
    private static final double NUDGE_SECONDS = 0.005;

    private final SignalModel model;
    private final Timeline timeline;
    private final Selection selection;
    private final SoundPlayer player;
    private final Group overlay = new Group();
    private final StringProperty moment = new SimpleStringProperty("");
    private final StringProperty detail = new SimpleStringProperty(Messages.get("signal.hint"));
    private double pointer = Double.NaN;
    private double pressedAt;
    private int activePanel;

    /** The boundary that is being dragged, if one is. */
    private OptionalDouble gripped = OptionalDouble.empty();

    SignalCanvas(SignalModel model, Selection selection, SoundPlayer player, Services services) {
        super("signal", services);
        this.model = model;
        this.selection = selection;
        this.player = player;
        timeline = model.timeline;
        overlay.setManaged(false);
        overlay.setMouseTransparent(true);
        getChildren().add(overlay);
        setFocusTraversable(true);
        setAccessibleText(Messages.get("signal.hint"));
        model.figureProperty().subscribe(figure -> show(figure));
        Ui.follow(
                this::placeOverlay,
                model.figureProperty(),
                timeline.selectedProperty(),
                player.positionProperty(),
                layoutBoundsProperty());
        setOnMouseMoved(this::point);
        setOnMouseExited(event -> {
            pointer = Double.NaN;
            placeOverlay();
        });
        setOnMousePressed(this::press);
        setOnMouseDragged(event -> {
            point(event);
            timeAt(event.getX())
                    .ifPresent(seconds -> timeline.select(gripped.isPresent() ? seconds : pressedAt, seconds));
        });
        setOnMouseReleased(this::release);
        setOnScroll(this::scroll);
        setOnZoom(event ->
                timeAt(event.getX()).ifPresent(seconds -> timeline.zoom(1 / event.getZoomFactor(), seconds)));
        setOnKeyPressed(this::key);
    }

    ReadOnlyStringProperty momentProperty() {
        return moment;
    }

    ReadOnlyStringProperty detailProperty() {
        return detail;
    }

    /** Plays from the panel that was last clicked, or stops. */
    void togglePlay() {
        if (player.isPlaying()) {
            player.stop();
        } else {
            shown().ifPresent(figure -> player.play(
                    figure.panels()
                            .get(Math.min(activePanel, figure.panels().size() - 1))
                            .signal()::audio,
                    timeline.toPlay()));
        }
    }

    /** The boundary of a word or a phone of the first panel that the pointer is on. */
    private OptionalDouble boundaryAt(MouseEvent event) {
        return shown().stream()
                .flatMapToDouble(figure -> figure
                        .layout(size())
                        .spotAt(event.getX(), event.getY())
                        .filter(spot -> spot.panel() == 0 && (spot.lane() == Lane.WORDS || spot.lane() == Lane.PHONES))
                        .stream()
                        .flatMapToDouble(spot -> {
                            double time = figure.span().at(spot.across());
                            double reach = GRIP_PIXELS
                                    * figure.span().length()
                                    / figure.layout(size()).panel(0).width;
                            SignalPanel panel = figure.panels().get(0);
                            // Marks too narrow to be drawn cannot be told apart.
                            return DoubleStream.of(time - reach, time + reach)
                                    .boxed()
                                    .flatMap(near -> panel.markAt(spot.lane(), near).stream())
                                    .filter(mark -> mark.end() - mark.start() > reach)
                                    .flatMapToDouble(mark -> DoubleStream.of(mark.start(), mark.end()))
                                    .filter(edge -> Math.abs(edge - time) <= reach
                                            && edge > 0
                                            && edge < panel.signal().audio().seconds() - NUDGE_SECONDS);
                        }))
                .findFirst();
    }

    private void release(MouseEvent event) {
        if (gripped.isPresent() && !event.isStillSincePress()) {
            timeAt(event.getX())
                    .ifPresent(to -> model.corrector
                            .move(gripped.orElseThrow(), to)
                            .ifPresent(moved -> timeline.select(moved, moved)));
        }
        gripped = OptionalDouble.empty();
    }

    /** Moves the boundary nearest to the cursor, or to the start of the selection. */
    private void nudge(int direction) {
        timeline.selected()
                .ifPresent(part -> model.corrector
                        .aligned()
                        .flatMap(AlignedUtterance::aligned)
                        .ifPresent(segments -> segments.boundaryNear(part.start())
                                .ifPresent(from -> model.corrector
                                        .move(from, from + direction * NUDGE_SECONDS)
                                        .ifPresent(moved -> timeline.select(moved, moved)))));
    }

    /** Puts the cursor on the next phone boundary, or with -1 on the one before. */
    private void stepToBoundary(int direction) {
        double now = timeline.selected().orElse(timeline.visible()).start();
        model.corrector.aligned().flatMap(AlignedUtterance::aligned).stream()
                .flatMap(segments -> segments.phones().stream().skip(1))
                .map(Segment::start)
                .filter(start -> direction * (start - now) > 0)
                .min(Comparator.comparingDouble(start -> direction * start))
                .ifPresent(timeline::placeCursor);
    }

    private void point(MouseEvent event) {
        setCursor(gripped.isPresent() || boundaryAt(event).isPresent() ? Cursor.H_RESIZE : Cursor.DEFAULT);
        pointer = Double.NaN;
        shown().ifPresent(figure -> figure.layout(size())
                .spotAt(event.getX(), event.getY())
                .ifPresent(spot -> {
                    pointer = figure.span().at(spot.across());
                    SignalPanel panel = figure.panels().get(spot.panel());
                    moment.set(Readout.moment(panel, pointer));
                    detail.set(Readout.detail(panel, figure.style(), spot, pointer));
                }));
        placeOverlay();
    }

    private void press(MouseEvent event) {
        requestFocus();
        gripped = boundaryAt(event);
        if (gripped.isPresent()) {
            activePanel = 0;
            timeline.select(gripped.getAsDouble(), gripped.getAsDouble());
            return;
        }
        shown().ifPresent(figure -> figure.layout(size())
                .spotAt(event.getX(), event.getY())
                .ifPresent(spot -> {
                    activePanel = spot.panel();
                    pressedAt = figure.span().at(spot.across());
                    if (activePanel == 0) {
                        model.pick(pressedAt);
                    }
                    SignalPanel panel = figure.panels().get(spot.panel());
                    panel.markAt(spot.lane(), pressedAt)
                            .ifPresentOrElse(
                                    mark -> timeline.select(mark.start(), mark.end()),
                                    () -> timeline.select(pressedAt, pressedAt));
                    panel.markAt(Lane.STATES, pressedAt)
                            .filter(state ->
                                    state.triphone() != null && !state.text().equals(Phones.CATCH_ALL))
                            .ifPresent(state -> selection.select(requireNonNull(state.triphone()), state.position()));
                }));
    }

    private void scroll(ScrollEvent event) {
        if (event.isShortcutDown()) {
            shown().ifPresent(figure -> figure.layout(size())
                    .spotAt(event.getX(), event.getY())
                    .ifPresent(spot -> timeline.zoom(
                            Math.pow(ZOOM_PER_NOTCH, -event.getDeltaY() / WHEEL_NOTCH),
                            figure.span().at(spot.across()))));
        } else {
            timeline.pan(-(event.getDeltaX() + event.getDeltaY()) / WHEEL_NOTCH / 10);
        }
    }

    private void key(KeyEvent event) {
        Runnable action = event.isShortcutDown()
                ? null
                : switch (event.getCode()) {
                    case SPACE -> this::togglePlay;
                    case ESCAPE -> player::stop;
                    case I, UP -> () -> timeline.zoom(0.5);
                    case O, DOWN -> () -> timeline.zoom(2);
                    case A -> timeline::showAll;
                    case N -> timeline::showSelected;
                    case LEFT -> () -> timeline.pan(-0.2);
                    case RIGHT -> () -> timeline.pan(0.2);
                    case B -> () -> stepToBoundary(event.isShiftDown() ? -1 : 1);
                    case COMMA -> () -> nudge(-1);
                    case PERIOD -> () -> nudge(1);
                    case PAGE_UP -> () -> model.step(-1);
                    case PAGE_DOWN -> () -> model.step(1);
                    default -> null;
                };
        if (action != null) {
            action.run();
            event.consume();
        }
    }

    /** The time at a position in the active panel, which a drag may have left. */
    private Optional<Double> timeAt(double x) {
        return shown().map(figure -> {
            java.awt.Rectangle panel = figure.layout(size()).panel(activePanel);
            return figure.span().at(Math.max(0, Math.min(1, (x - panel.x) / panel.width)));
        });
    }

    private void placeOverlay() {
        overlay.getChildren().clear();
        shown().ifPresent(figure -> {
            for (int p = 0; p < figure.panels().size(); p++) {
                java.awt.Rectangle panel = figure.layout(size()).panel(p);
                timeline.selected()
                        .ifPresent(part -> mark(panel, part, part.length() > 0 ? "signal-selection" : "signal-cursor"));
                mark(panel, new TimeSpan(pointer, pointer), "signal-pointer");
                double playing = p == activePanel ? player.positionProperty().get() : Double.NaN;
                mark(panel, new TimeSpan(playing, playing), "signal-cursor");
            }
        });
    }

    private void mark(java.awt.Rectangle panel, TimeSpan part, String style) {
        double from = Math.max(0, timeline.visible().shareAt(part.start()));
        double to = Math.min(1, timeline.visible().shareAt(part.end()));
        if (from <= to) {
            Rectangle shape = new Rectangle(
                    Math.round(panel.x + from * panel.width),
                    panel.y,
                    Math.max(1, Math.round((to - from) * panel.width)),
                    panel.height);
            shape.getStyleClass().add(style);
            overlay.getChildren().add(shape);
        }
    }

    private Optional<SignalFigure> shown() {
        return Optional.ofNullable(model.figureProperty().get());
    }
}
