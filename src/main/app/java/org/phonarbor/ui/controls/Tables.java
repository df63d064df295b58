package org.phonarbor.ui.controls;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.collections.transformation.SortedList;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.controlsfx.control.textfield.CustomTextField;
import org.controlsfx.control.textfield.TextFields;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.SheetWriter;
import org.phonarbor.message.Messages;

/** Builds the tables of the views, all alike. */
public final class Tables {
    private static final double LETTER_WIDTH = 8;

    private Tables() {}

    public static <R> TableView<R> table(String id, String whenEmpty, List<TableColumn<R, ?>> columns) {
        TableView<R> table = new TableView<>();
        table.setId(id);
        table.getColumns().setAll(columns);
        table.setPlaceholder(Ui.paragraph(whenEmpty, Styles.TEXT_MUTED));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
        table.getStyleClass().add(Styles.DENSE);
        TableMenu.install(table);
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
        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    }

    /**
     * Fills a table as {@link #show} does, and returns it under a field that keeps only the rows with what is typed.
     */
    public static <R> VBox searchable(TableView<R> table, ObservableList<R> rows) {
        FilteredList<R> found = new FilteredList<>(rows);
        show(table, found);
        TextField search = searchField(table, Messages.get("window.searchTable"));
        search.textProperty().subscribe((before, typed) -> {
            String wanted = typed.strip().toLowerCase(Locale.ROOT);
            found.setPredicate(row -> {
                String text = SheetWriter.toText(List.of(TableMenu.cellsOf(table, row)));
                return text.toLowerCase(Locale.ROOT).contains(wanted);
            });
            select(table, 0);
        });
        return new VBox(6, search, Ui.growing(table));
    }

    /** A field for a table, which Ctrl+F in that table leads to. */
    public static TextField searchField(TableView<?> table, String prompt) {
        CustomTextField search = (CustomTextField) TextFields.createClearableTextField();
        search.setId(table.getId() + "-search");
        search.setLeft(new FontIcon(Feather.SEARCH));
        search.setPromptText(prompt);
        search.setOnAction(event -> table.requestFocus());
        table.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.isShortcutDown() && event.getCode() == KeyCode.F) {
                search.requestFocus();
            }
        });
        return search;
    }

    /** Selects one row, or the nearest that there is, and no other. */
    public static void select(TableView<?> table, int row) {
        table.getSelectionModel().clearSelection();
        table.getSelectionModel()
                .select(Math.max(0, Math.min(row, table.getItems().size() - 1)));
    }

    /** Adds an item to the table's context menu, for the rows that are selected. */
    public static <R> void offer(TableView<R> table, String text, Consumer<List<R>> action) {
        TableMenu.add(table, text, action);
    }

    public static <R> TableColumn<R, String> text(String title, double width, Function<R, String> value) {
        TableColumn<R, String> column = new TableColumn<>(title);
        column.setPrefWidth(width);
        column.setCellValueFactory(cell -> new ReadOnlyStringWrapper(value.apply(cell.getValue())));
        column.setCellFactory(unused -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable String text, boolean empty) {
                super.updateItem(text, empty);
                setText(empty ? null : text);
                // A text that may be cut short can be read whole by pointing at it.
                String whole = empty || text == null ? "" : text.substring(0, Math.min(text.length(), 1000));
                setTooltip(
                        whole.isEmpty() || whole.length() * LETTER_WIDTH < column.getWidth()
                                ? null
                                : Ui.tooltip(whole));
            }
        });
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
                String format = "%,." + places + "f";
                setText(empty || number == null || number.isNaN() ? "" : String.format(Locale.US, format, number));
            }
        });
        return column;
    }

    /** A column of numbers of any size, each to three or four digits. */
    public static <R> TableColumn<R, String> brief(String title, double width, ToDoubleFunction<R> value) {
        DoubleFunction<String> brief = number -> Decimals.plain(Decimals.rounded(number, number < 1000 ? 3 : 4));
        TableColumn<R, String> column = text(title, width, row -> brief.apply(value.applyAsDouble(row)));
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
        offer(table, Messages.get("window.openRow"), rows -> action.accept(rows.get(0)));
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
