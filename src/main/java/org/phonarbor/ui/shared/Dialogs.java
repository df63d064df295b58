package org.phonarbor.ui.shared;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** Questions and messages in front of the window, and the system's file choosers. */
public final class Dialogs {
    private static final int MAX_PROBLEMS_SHOWN = 6;
    private static final double TEXT_WIDTH = 520;

    private final Window owner;
    private @Nullable File lastFolder;

    public Dialogs(Window owner) {
        this.owner = owner;
    }

    /** Shows a problem's place, cause and remedy. A fault of our own goes to standard error, not into the dialog. */
    public void showFailure(Throwable failure) {
        Throwable cause = failure instanceof OutOfMemoryError
                ? Problem.of("common.outOfMemory").toException()
                : failure;
        VBox content = new VBox(12);
        content.setPrefWidth(TEXT_WIDTH);
        if (cause instanceof InputException input) {
            input.problems().stream()
                    .limit(MAX_PROBLEMS_SHOWN)
                    .forEach(problem -> content.getChildren().add(Ui.explanation(problem)));
            if (input.problems().size() > MAX_PROBLEMS_SHOWN) {
                content.getChildren()
                        .add(Ui.muted(Messages.get(
                                "window.moreProblems", input.problems().size() - MAX_PROBLEMS_SHOWN)));
            }
        } else {
            System.getLogger(Dialogs.class.getName()).log(System.Logger.Level.ERROR, cause.toString(), cause);
            content.getChildren().add(Ui.paragraph(Messages.get("common.internalError", cause)));
        }
        inform(Messages.get("window.problem"), content);
    }

    public void inform(String title, Node content) {
        dialog(title, content, new ButtonType(Messages.get("window.close"), ButtonBar.ButtonData.CANCEL_CLOSE))
                .show();
    }

    public void showText(String title, String text) {
        TextArea area = new TextArea(text);
        area.setEditable(false);
        area.setWrapText(true);
        area.setPrefSize(820, 380);
        inform(title, area);
    }

    /** Shows nothing if there are none. */
    @API(status = API.Status.INTERNAL)
    public void showWarnings(List<String> warnings) {
        if (!warnings.isEmpty()) {
            showText(Messages.get("training.warnings"), String.join("\n", warnings));
        }
    }

    public void confirm(String question, String detail, String verb, Runnable onYes) {
        Label text = Ui.paragraph(detail);
        text.setPrefWidth(TEXT_WIDTH);
        ask(question, text, verb, new SimpleBooleanProperty(false), onYes);
    }

    /** Shows a form with a button named {@code verb}, which is disabled while the form is incomplete. */
    public void ask(String title, Node form, String verb, ObservableValue<Boolean> incomplete, Runnable onYes) {
        ButtonType yes = new ButtonType(verb, ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog = dialog(
                title, form, yes, new ButtonType(Messages.get("window.cancel"), ButtonBar.ButtonData.CANCEL_CLOSE));
        Node button = dialog.getDialogPane().lookupButton(yes);
        button.setId("dialog-yes");
        button.disableProperty().bind(incomplete);
        dialog.setOnHidden(event -> {
            if (yes.equals(dialog.getResult())) {
                onYes.run();
            }
        });
        dialog.show();
    }

    public Optional<Path> chooseFolder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(startFolder());
        return remember(chooser.showDialog(owner));
    }

    public Optional<Path> chooseFile(String title) {
        return remember(fileChooser(title).showOpenDialog(owner));
    }

    public Optional<Path> chooseSaveFile(String title, String suggestedName) {
        FileChooser chooser = fileChooser(title);
        chooser.setInitialFileName(suggestedName);
        return remember(chooser.showSaveDialog(owner));
    }

    private FileChooser fileChooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(startFolder());
        return chooser;
    }

    private @Nullable File startFolder() {
        return lastFolder != null && lastFolder.isDirectory() ? lastFolder : null;
    }

    private Optional<Path> remember(@Nullable File chosen) {
        lastFolder = chosen == null ? lastFolder : chosen.getParentFile();
        return Optional.ofNullable(chosen).map(File::toPath);
    }

    private Dialog<ButtonType> dialog(String title, Node content, ButtonType... buttons) {
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(owner);
        dialog.setTitle(Messages.get("window.title"));
        dialog.setHeaderText(title);
        dialog.setResizable(true);
        dialog.getDialogPane().setContent(content);
        dialog.getDialogPane().setMinHeight(Region.USE_PREF_SIZE);
        dialog.getDialogPane().getButtonTypes().setAll(buttons);
        WindowSize.holdWhileOpening(dialog.getDialogPane().getScene().getWindow());
        dialog.setOnShown(event -> Optional.ofNullable(content.lookup(".text-field"))
                .ifPresent(field -> Platform.runLater(field::requestFocus)));
        ClosingKeys.defer(dialog.getDialogPane().getScene());
        return dialog;
    }
}
