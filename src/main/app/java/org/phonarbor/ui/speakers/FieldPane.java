package org.phonarbor.ui.speakers;

import atlantafx.base.theme.Styles;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.phonarbor.figure.ShiftFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.study.AdaptationPlots;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.Services;

/** The field of shifts before and after smoothing, the sliders that shape it, and the control formulas. */
final class FieldPane extends VBox {
    private static final double LOWER_HEIGHT = 205;

    private final SpeakersModel model;
    private final Services services;

    FieldPane(SpeakersModel model, Services services) {
        super(6);
        this.model = model;
        this.services = services;
        FigurePane curves = new FigurePane("control-formulas", services);
        model.draftProperty()
                .map(AdaptationSettings::optionsOf)
                .map(options -> new PlotFigure(AdaptationPlots.control(options.control(), options.alpha())))
                .subscribe(curves::show);
        Region sliders = new CoefficientSliders(model);
        HBox lower = new HBox(12, half(sliders), half(curves));
        lower.setMinHeight(LOWER_HEIGHT);
        setPadding(new Insets(8, 0, 0, 0));
        getChildren().addAll(Ui.growing(new HBox(12, field(false), field(true))), lower);
    }

    /** One of two columns of the same width. */
    static Region half(Region column) {
        column.setPrefWidth(100);
        HBox.setHgrow(column, Priority.ALWAYS);
        return column;
    }

    private Node field(boolean adapted) {
        FigurePane pane = new FigurePane(adapted ? "adapted-shifts" : "likeliest-shifts", services);
        model.shifts
                .valueProperty()
                .subscribe(shifts -> pane.show(shifts == null ? null : new ShiftFigure(shifts, adapted)));
        return half(new VBox(
                4,
                Ui.label(Messages.get(adapted ? "adapt.adaptedField" : "adapt.likeliestField"), Styles.TEXT_BOLD),
                Ui.growing(pane)));
    }
}
