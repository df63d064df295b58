package org.phonarbor.ui.controls;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.phonarbor.message.Messages;

/** Lines on a coloured ground above a view, each with a link that leads on. It takes no room while it has none. */
public final class Notices extends VBox {
    public Notices() {
        super(6);
        Ui.shownWhen(Bindings.isNotEmpty(getChildren()), this);
    }

    /** Notices that follow the warnings of a result, while there is one. */
    public static Notices of(ObservableValue<List<String>> warnings, Dialogs dialogs) {
        Notices notices = new Notices();
        warnings.orElse(List.of()).subscribe(all -> {
            notices.clear();
            notices.addWarnings(all, dialogs);
        });
        return notices;
    }

    public void clear() {
        getChildren().clear();
    }

    /** {@code tone} is a style class such as {@link Styles#WARNING}. */
    public void add(String text, String tone, String linkText, Runnable action) {
        Hyperlink link = new Hyperlink(linkText);
        link.setOnAction(event -> action.run());
        link.setMinWidth(USE_PREF_SIZE);
        Label words = Ui.paragraph(text.length() > 260 ? text.substring(0, 260) + "…" : text);
        HBox notice = Ui.row(words, Ui.spacer(), link);
        notice.getStyleClass().addAll("notice", "notice-" + tone);
        getChildren().add(notice);
    }

    /** Shows the last of some warnings, with a link to them all. */
    public void addWarnings(List<String> warnings, Dialogs dialogs) {
        if (!warnings.isEmpty()) {
            String all = Messages.get("training.allWarnings", warnings.size());
            add(warnings.get(warnings.size() - 1), Styles.WARNING, all, () -> dialogs.showWarnings(warnings));
        }
    }
}
