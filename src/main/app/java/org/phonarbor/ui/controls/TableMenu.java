package org.phonarbor.ui.controls;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.SheetWriter;
import org.phonarbor.message.Messages;

/** A table's context menu, which can always copy rows for a spreadsheet. */
final class TableMenu {
    private static final int COPY_ITEMS = 2;

    private TableMenu() {}

    static <R> void install(TableView<R> table) {
        MenuItem all = new MenuItem(Messages.get("window.copyTable"));
        all.setOnAction(event -> copy(table, table.getItems(), true));
        table.setContextMenu(
                new ContextMenu(itemOf(table, Messages.get("window.copyRows"), rows -> copy(table, rows, false)), all));
        table.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.isShortcutDown() && event.getCode() == KeyCode.C) {
                copy(table, table.getSelectionModel().getSelectedItems(), false);
            }
        });
    }

    static <R> void add(TableView<R> table, String text, Consumer<List<R>> action) {
        Optional.ofNullable(table.getContextMenu())
                .map(ContextMenu::getItems)
                .ifPresent(items -> items.add(Math.max(0, items.size() - COPY_ITEMS), itemOf(table, text, action)));
    }

    static <R> List<Object> cellsOf(TableView<R> table, R row) {
        List<Object> cells = new ArrayList<>();
        for (TableColumn<R, ?> column : table.getVisibleLeafColumns()) {
            Object cell = column.getCellData(row);
            cells.add(
                    cell instanceof Double number && Double.isFinite(number)
                            ? Decimals.rounded(number, 6)
                            : requireNonNullElse(cell, ""));
        }
        return cells;
    }

    private static <R> MenuItem itemOf(TableView<R> table, String text, Consumer<List<R>> action) {
        MenuItem item = new MenuItem(text);
        item.disableProperty()
                .bind(table.getSelectionModel().selectedItemProperty().isNull());
        item.setOnAction(
                event -> action.accept(List.copyOf(table.getSelectionModel().getSelectedItems())));
        return item;
    }

    private static <R> void copy(TableView<R> table, List<R> rows, boolean withHeader) {
        List<List<?>> cells = new ArrayList<>();
        if (withHeader) {
            cells.add(table.getVisibleLeafColumns().stream()
                    .map(TableColumn::getText)
                    .toList());
        }
        rows.forEach(row -> cells.add(cellsOf(table, row)));
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, SheetWriter.toText(cells)));
    }
}
