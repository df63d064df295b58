package org.phonarbor.ui.controls;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.phonarbor.message.Messages;

/** Describes a table column by column. A column is titled by a message key; an empty key leaves it untitled. */
public final class TableBuilder<R> {
    private final List<TableColumn<R, ?>> columns = new ArrayList<>();

    public TableBuilder<R> text(String key, double width, Function<R, String> value) {
        return add(Tables.text(titleOf(key), width, value));
    }

    public TableBuilder<R> number(String key, double width, int places, ToDoubleFunction<R> value) {
        return add(Tables.number(titleOf(key), width, places, value));
    }

    public TableBuilder<R> badge(String key, double width, Function<R, String> value, Function<R, String> tone) {
        return add(Tables.badge(titleOf(key), width, value, tone));
    }

    public TableBuilder<R> add(TableColumn<R, ?> column) {
        columns.add(column);
        return this;
    }

    public TableView<R> table(String id, String whenEmpty) {
        return Tables.table(id, whenEmpty, columns);
    }

    /** A table with lower rows. */
    public TableView<R> compact(String id, String whenEmpty) {
        TableView<R> table = table(id, whenEmpty);
        table.getStyleClass().add("compact");
        return table;
    }

    public TableView<R> inFixedOrder(String id, String whenEmpty) {
        return Tables.inFixedOrder(id, whenEmpty, columns);
    }

    private static String titleOf(String key) {
        return key.isEmpty() ? "" : Messages.get(key);
    }
}
