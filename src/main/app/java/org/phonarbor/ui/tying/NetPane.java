package org.phonarbor.ui.tying;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.VBox;
import org.phonarbor.figure.HmNetFigure;
import org.phonarbor.hmnet.HmNet;
import org.phonarbor.message.Messages;
import org.phonarbor.project.StageFolder;
import org.phonarbor.recipe.Stage;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Loader;

/** The chosen phone's part of the project's HMnet, with a slider over the splits that grew it. */
final class NetPane extends VBox {
    NetPane(TyingModel model, Session session, Services services) {
        super(4);
        Loader<HmNet> net = new Loader<>(services.jobs());
        Ui.follow(
                () -> session.variant()
                        .flatMap(variant -> variant.built(Stage.Series.HMNET.nameOf(1)))
                        .ifPresentOrElse(
                                stage -> net.load(progress -> new StageFolder(stage.folder()).hmNet()), net::clear),
                session.variantProperty());
        Slider splits = Ui.growing(new Slider(0, 1, 1));
        splits.setId("net-splits");
        splits.setBlockIncrement(1);
        splits.setAccessibleText(Messages.get("tying.splitsHelp"));
        Label count = Ui.label("", Styles.TEXT_SMALL);
        count.setId("net-count");
        count.setMinWidth(200);
        FigurePane picture = Ui.growing(new FigurePane("hmnet", services));
        List<Node> shown = List.of(picture, Ui.row(splits, count));
        Node missing = Ui.paragraph(Messages.get("tying.noNet"), Styles.TEXT_MUTED, "placeholder-text");
        net.valueProperty().subscribe(grown -> {
            getChildren().setAll(grown == null ? List.of(missing) : shown);
            splits.setMax(grown == null ? 1 : grown.splits());
            splits.setValue(splits.getMax());
        });
        Runnable draw = () -> net.value().ifPresent(grown -> {
            int made = (int) Math.round(splits.getValue());
            count.setText(Messages.get("tying.splits", made, grown.stateCount(made)));
            String phone =
                    model.focus().map(focus -> focus.tree().site().phone()).orElse("");
            picture.show(grown.phones().contains(phone) ? new HmNetFigure(grown, phone, made) : null);
        });
        Ui.follow(draw, net.valueProperty(), splits.valueProperty(), model.focusProperty());
    }
}
