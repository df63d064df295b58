package org.phonarbor.ui.shared;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.collections.ObservableList;
import javafx.collections.transformation.SortedList;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Decimals;

/** Builds the tables of the views, all alike. */
public final class Tables {
    private Tables() {}

    public static <R> TableView<R> table(String id, String whenEmpty, List<TableColumn<R, ?>> columns) {
        TableView<R> table = new TableView<>();
        table.setId(id);
        table.getColumns().setAll(columns);
        table.setPlaceholder(Ui.paragraph(whenEmpty, Styles.TEXT_MUTED));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
        table.getStyleClass().add(Styles.DENSE);
        return table;
    }

    /** A compact table whose rows have an order of their own, which the user cannot change. */
    public static <R> TableView<R> inFixedOrder(String id, String whenEmpty, List<TableColumn<R, ?>> columns) {
        TableView<R> table = table(id, whenEmpty, columns);
        columns.forEach(column -> column.setSortable(false));
        table.getStyleClass().add("compact");
        return table;
    }

    /** Fills a table from a list that it must not reorder, and keeps it sortable. */
    public static <R> void show(TableView<R> table, ObservableList<R> rows) {
        SortedList<R> sorted = new SortedList<>(rows);
        sorted.comparatorProperty().bind(table.comparatorProperty());
        table.setItems(sorted);
    }

    public static <R> TableColumn<R, String> text(String title, double width, Function<R, String> value) {
        TableColumn<R, String> column = new TableColumn<>(title);
        column.setPrefWidth(width);
        column.setCellValueFactory(cell -> new ReadOnlyStringWrapper(value.apply(cell.getValue())));
        return column;
    }

    /** A column that sorts as numbers. NaN shows as an empty cell. */
    public static <R> TableColumn<R, Double> number(String title, double width, int places, ToDoubleFunction<R> value) {
        TableColumn<R, Double> column = new TableColumn<>(title);
        column.setPrefWidth(width);
        column.getStyleClass().add(Tweaks.ALIGN_RIGHT);
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(value.applyAsDouble(cell.getValue())));
        column.setCellFactory(unused -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable Double number, boolean empty) {
                super.updateItem(number, empty);
                setText(
                        empty || number == null || number.isNaN()
                                ? ""
                                : String.format(Locale.US, "%,." + places + "f", number));
            }
        });
        return column;
    }

    /** A column of numbers of any size, each to three or four digits. */
    public static <R> TableColumn<R, String> brief(String title, double width, ToDoubleFunction<R> value) {
        TableColumn<R, String> column = text(
                title,
                width,
                row -> Decimals.plain(
                        Decimals.rounded(value.applyAsDouble(row), value.applyAsDouble(row) < 1000 ? 3 : 4)));
        column.getStyleClass().add(Tweaks.ALIGN_RIGHT);
        column.setComparator(Comparator.comparingDouble(Double::parseDouble));
        return column;
    }

    /** A column of words on a coloured ground; {@code tone} gives a style class such as {@link Styles#SUCCESS}. */
    public static <R> TableColumn<R, String> badge(
            String title, double width, Function<R, String> value, Function<R, String> tone) {
        TableColumn<R, String> column = text(title, width, value);
        column.setCellFactory(unused -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable String text, boolean empty) {
                super.updateItem(text, empty);
                List<R> rows = getTableView().getItems();
                if (empty || text == null || text.isEmpty() || getIndex() >= rows.size()) {
                    setGraphic(null);
                } else {
                    setGraphic(Ui.label(text, "badge", "badge-" + tone.apply(rows.get(getIndex()))));
                }
            }
        });
        return column;
    }

    /** Acts on a row when it is double-clicked, or chosen with Enter. */
    public static <R> void onOpen(TableView<R> table, Consumer<R> action) {
        table.setRowFactory(unused -> {
            TableRow<R> row = new TableRow<>();
            row.setOnMouseClicked(event -> {
                if (event.getClickCount() == 2 && !row.isEmpty()) {
                    action.accept(row.getItem());
                }
            });
            return row;
        });
        table.setOnKeyPressed(event -> {
            R selected = table.getSelectionModel().getSelectedItem();
            if (event.getCode() == KeyCode.ENTER && selected != null) {
                action.accept(selected);
            }
        });
    }
}
