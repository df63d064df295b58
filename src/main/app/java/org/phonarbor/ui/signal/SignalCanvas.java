package org.phonarbor.ui.signal;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.geometry.Pos;
import javafx.scene.Cursor;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.phonarbor.figure.SignalFigure;
import org.phonarbor.figure.SignalLayout;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Mark;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.work.SoundPlayer;

/** The lanes, and what the mouse and the keys do in them. */
final class SignalCanvas extends FigurePane {
    private static final double ZOOM_PER_NOTCH = 1.25;
    private static final double WHEEL_NOTCH = 40;
    private static final double GRIP_PIXELS = 3;
    private static final double LABEL_WIDTH = 84;

    private final SignalModel model;
    private final SignalEditor editor;
    private final Timeline timeline;
    private final Selection selection;
    private final SignalOverlay overlay;
    private final TextField label = new TextField();
    private final StringProperty moment = new SimpleStringProperty("");
    private final StringProperty detail = new SimpleStringProperty("");
    private double pointer = Double.NaN;
    private double pressedAt;
    /** The boundary that is being dragged, if one is. */
    private OptionalDouble gripped = OptionalDouble.empty();
    /** The lane whose lower edge is being dragged, if one is. */
    private Optional<Lane> resized = Optional.empty();

    SignalCanvas(SignalModel model, SignalEditor editor, Selection selection, SoundPlayer player, Services services) {
        super("signal", services);
        this.model = model;
        this.editor = editor;
        this.selection = selection;
        timeline = model.timeline;
        overlay = new SignalOverlay(model, editor, player);
        getChildren().addAll(overlay, label);
        setFocusTraversable(true);
        setAccessibleText(Messages.get("signal.hint"));
        model.figureProperty().subscribe(figure -> show(figure));
        Ui.follow(
                this::placeOverlay,
                model.changes,
                timeline.selectedProperty(),
                player.positionProperty(),
                editor.tier,
                layoutBoundsProperty());
        Ui.follow(this::forgetPointer, model.utteranceProperty());
        setOnMouseMoved(this::point);
        setOnMouseExited(event -> forgetPointer());
        setOnMousePressed(this::press);
        setOnMouseDragged(this::drag);
        setOnMouseReleased(this::release);
        setOnScroll(this::scroll);
        setOnZoom(event ->
                timeAt(event.getX()).ifPresent(seconds -> timeline.zoom(1 / event.getZoomFactor(), seconds)));
        setOnKeyPressed(event -> SignalCommand.of(event)
                .filter(command -> event.getTarget().equals(this))
                .ifPresent(command -> {
                    editor.run(command);
                    event.consume();
                }));
        editLabelsInPlace();
    }

    ReadOnlyStringProperty momentProperty() {
        return moment;
    }

    ReadOnlyStringProperty detailProperty() {
        return detail;
    }

    private void editLabelsInPlace() {
        label.setId("signal-label");
        label.setManaged(false);
        label.setAlignment(Pos.CENTER);
        label.visibleProperty().bind(editor.labelled.isNotNull());
        editor.labelled.subscribe((before, target) -> shown().ifPresent(figure -> {
            if (target == null) {
                requestFocus();
                return;
            }
            SignalLayout layout = figure.layout(size());
            java.awt.Rectangle tier =
                    layout.lanes().contains(editor.tier.get()) ? layout.area(0, editor.tier.get()) : layout.panel(0);
            double middle = tier.x
                    + tier.width * Math.max(0, Math.min(1, timeline.visible().shareAt(target.middle())));
            label.resizeRelocate(middle - LABEL_WIDTH / 2, tier.y, LABEL_WIDTH, 30);
            label.setText(editor.textOf(target));
            // The letter of the key that opened the field is still to be delivered, and must not be typed into it.
            Platform.runLater(() -> {
                label.requestFocus();
                label.selectAll();
            });
        }));
        label.setOnAction(event -> editor.label(label.getText()));
        Ui.onLeaving(label, () -> editor.label(label.getText()));
        label.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                editor.labelled.set(null);
                event.consume();
            }
        });
    }

    /** The boundary of a word or a phone of the first panel that the pointer is on. */
    private OptionalDouble boundaryAt(MouseEvent event) {
        SignalFigure figure = model.figureProperty().get();
        SignalLayout.Spot spot = spotAt(event).orElse(null);
        if (figure == null || spot == null || spot.panel() != 0) {
            return OptionalDouble.empty();
        }
        boolean onTier = spot.lane().isTier();
        if (onTier
                ? spot.lane().compareTo(Lane.STATES) >= 0
                : !figure.style().overlay().boundaries()) {
            return OptionalDouble.empty();
        }
        double time = figure.span().at(spot.across());
        double reach =
                GRIP_PIXELS * figure.span().length() / figure.layout(size()).panel(0).width;
        SignalPanel panel = figure.panels().get(0);
        double last = panel.signal().audio().seconds() - SignalEditor.NUDGE_SECONDS;
        // Marks too narrow to be drawn cannot be told apart. Over the sound, most of a mark must
        // stay free to start a selection in.
        return Stream.of(time - reach, time + reach)
                .flatMap(near -> panel.markAt(onTier ? spot.lane() : Lane.PHONES, near).stream())
                .filter(mark -> mark.end() - mark.start() > (onTier ? 1 : 6) * reach)
                .flatMapToDouble(mark -> DoubleStream.of(mark.start(), mark.end()))
                .filter(edge -> Math.abs(edge - time) <= reach && edge > 0 && edge < last)
                .findFirst();
    }

    private void point(MouseEvent event) {
        setCursor(
                edgeAt(event).isPresent()
                        ? Cursor.V_RESIZE
                        : boundaryAt(event).isPresent() ? Cursor.H_RESIZE : Cursor.DEFAULT);
        pointer = Double.NaN;
        shown().ifPresent(figure -> spotAt(event).ifPresent(spot -> {
            pointer = figure.span().at(spot.across());
            SignalPanel panel = figure.panels().get(spot.panel());
            moment.set(Readout.moment(panel, figure.style(), pointer));
            detail.set(Readout.detail(panel, figure.style(), spot, pointer));
        }));
        placeOverlay();
    }

    private void forgetPointer() {
        pointer = Double.NaN;
        moment.set("");
        detail.set(Messages.get("signal.hint"));
        placeOverlay();
    }

    private void press(MouseEvent event) {
        requestFocus();
        resized = edgeAt(event);
        gripped = resized.isPresent() ? OptionalDouble.empty() : boundaryAt(event);
        if (gripped.isPresent()) {
            editor.panel.set(0);
            timeline.select(gripped.getAsDouble(), gripped.getAsDouble());
        } else if (resized.isEmpty()) {
            shown().ifPresent(figure -> spotAt(event).ifPresent(spot -> select(figure, spot, event)));
        }
    }

    private void select(SignalFigure figure, SignalLayout.Spot spot, MouseEvent event) {
        editor.panel.set(spot.panel());
        pressedAt = figure.span().at(spot.across());
        if (spot.panel() == 0) {
            model.pick(pressedAt);
        }
        SignalPanel panel = figure.panels().get(spot.panel());
        // The menu of the other button works on the selection that it is opened in.
        TimeSpan part = timeline.selectedProperty().get();
        if (event.isPrimaryButtonDown() || part == null || pressedAt < part.start() || pressedAt > part.end()) {
            Mark mark = panel.markAt(spot.lane(), pressedAt).orElse(null);
            timeline.select(mark == null ? pressedAt : mark.start(), mark == null ? pressedAt : mark.end());
        }
        panel.markAt(Lane.STATES, pressedAt)
                .filter(state -> state.triphone() != null && !state.text().equals(Phones.CATCH_ALL))
                .ifPresent(state -> selection.select(requireNonNull(state.triphone()), state.position()));
        if (spot.panel() == 0 && (spot.lane() == Lane.WORDS || spot.lane() == Lane.PHONES)) {
            editor.tier.set(spot.lane());
            if (event.getClickCount() == 2) {
                editor.run(SignalCommand.LABEL);
            }
        }
    }

    /** A dragged boundary is the cursor until it is let go, so the drag costs the same in any recording. */
    private void drag(MouseEvent event) {
        pointer = Double.NaN;
        resized.ifPresentOrElse(
                lane -> shown().ifPresent(figure -> model.style.set(
                        figure.style().withHeights(figure.layout(size()).heightsWithEdge(lane, event.getY())))),
                () -> timeAt(event.getX())
                        .ifPresent(seconds -> timeline.select(gripped.isPresent() ? seconds : pressedAt, seconds)));
    }

    private void release(MouseEvent event) {
        if (gripped.isPresent() && !event.isStillSincePress()) {
            timeAt(event.getX())
                    .flatMap(to -> model.corrector.move(gripped.orElseThrow(), to))
                    .ifPresent(moved -> timeline.select(moved, moved));
        }
        gripped = OptionalDouble.empty();
        resized = Optional.empty();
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

    private Optional<SignalLayout.Spot> spotAt(MouseEvent event) {
        return shown().flatMap(figure -> figure.layout(size()).spotAt(event.getX(), event.getY()));
    }

    private Optional<Lane> edgeAt(MouseEvent event) {
        return shown().flatMap(figure -> figure.layout(size()).edgeAt(event.getY()));
    }

    /** The time at a position in the active panel, which a drag may have left. */
    private Optional<Double> timeAt(double x) {
        return shown().map(figure -> {
            java.awt.Rectangle panel = figure.layout(size()).panel(editor.panel.get());
            return figure.span().at(Math.max(0, Math.min(1, (x - panel.x) / panel.width)));
        });
    }

    private void placeOverlay() {
        shown().ifPresentOrElse(
                        figure -> overlay.place(
                                figure.layout(size()), figure.panels().size(), pointer),
                        overlay.getChildren()::clear);
    }

    private Optional<SignalFigure> shown() {
        return Optional.ofNullable(model.figureProperty().get());
    }
}
