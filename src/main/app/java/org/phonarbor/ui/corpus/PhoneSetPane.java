package org.phonarbor.ui.corpus;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.collections.ObservableList;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.phonarbor.corpus.CorpusCheck;
import org.phonarbor.figure.PhoneCountFigure;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.model.StartModel;
import org.phonarbor.settings.Keys;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.parts.SettingEditors;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;

/** The phones with their counts, and with the sounds that their labels are read as. */
final class PhoneSetPane extends HBox {
    private static final double TABLE_WIDTH = 470;

    private final Map<String, PhoneMap.Entry> sounds = new HashMap<>();

    PhoneSetPane(
            ObservableList<Map.Entry<String, Integer>> phones,
            Session session,
            Services services,
            Consumer<String> findPhone) {
        super(16);
        String rare = Messages.get("corpus.littleData");
        TableView<Map.Entry<String, Integer>> table = new TableBuilder<Map.Entry<String, Integer>>()
                .text("figure.phone", 70, row -> Phones.written(row.getKey()))
                .number("corpus.column.count", 80, 0, Map.Entry::getValue)
                .text("corpus.column.sound", 80, row -> soundOf(row.getKey(), PhoneMap.Entry::ipa))
                .text(
                        "corpus.column.english",
                        110,
                        row -> soundOf(row.getKey(), entry -> String.join(" ", entry.english())))
                .badge("", 100, row -> row.getValue() < CorpusCheck.FEW_EXAMPLES ? rare : "", row -> Styles.WARNING)
                .table("phones", Messages.get("figure.noPhones"));
        Tables.show(table, phones);
        table.getSelectionModel().selectedItemProperty().subscribe((before, row) -> {
            if (row != null) {
                session.selection().select(Triphone.monophone(row.getKey()), 1);
            }
        });
        Tables.onOpen(table, row -> findPhone.accept(row.getKey()));

        Label notation = Ui.paragraph("", Styles.TEXT_MUTED);
        Runnable read = () -> session.inputs().ifPresent(inputs -> {
            PhoneMap map = StartModel.shownFor(
                    inputs.lexicon().phones(), inputs.fitted(session.project().settings()));
            sounds.clear();
            map.entries().forEach(entry -> sounds.put(entry.phone(), entry));
            notation.setText(Messages.get("corpus.notation", map.notation().label()));
            table.refresh();
        });
        Ui.follow(read, session.inputsProperty(), session.settingsProperty());

        VBox left = new VBox(
                8,
                Ui.growing(table),
                notation,
                new SettingEditors(List.of(Keys.PHONE_MAP), session, services.dialogs()));
        left.setMinWidth(TABLE_WIDTH);
        left.setMaxWidth(TABLE_WIDTH);
        ChartPane chart = new ChartPane("phone-counts", services);
        Ui.follow(() -> chart.show(new PhoneCountFigure(phones)), phones);
        getChildren().addAll(left, Ui.growing(chart));
    }

    private String soundOf(String phone, Function<PhoneMap.Entry, String> part) {
        return Optional.ofNullable(sounds.get(phone)).map(part).orElse("");
    }
}
