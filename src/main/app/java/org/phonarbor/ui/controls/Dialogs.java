package org.phonarbor.ui.controls;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.Event;
import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.InputEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Modality;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.OutputFile;
import org.phonarbor.launch.FaultLog;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** Questions and messages in front of the window, and the system's file choosers. */
public final class Dialogs {
    private static final int MAX_PROBLEMS_SHOWN = 6;
    private static final double TEXT_WIDTH = 520;

    private final Window owner;
    private @Nullable File lastFolder;
    private @Nullable Path confirmed;
    private Supplier<List<Path>> inputs = List::of;
    /** The dialogs that the window waits for, the latest first. */
    private final Deque<Window> open = new ArrayDeque<>();

    public Dialogs(Window owner) {
        this.owner = owner;
        // A modal window would do this, but under some window managers it also un-maximises its owner.
        EventHandler<Event> hold = event -> {
            if (!open.isEmpty()) {
                event.consume();
            }
        };
        owner.addEventFilter(InputEvent.ANY, hold);
        owner.addEventFilter(WindowEvent.WINDOW_CLOSE_REQUEST, hold);
        owner.addEventFilter(
                MouseEvent.MOUSE_PRESSED,
                event -> Optional.ofNullable(open.peek()).ifPresent(Window::requestFocus));
    }

    /** Shows a problem's place, cause and remedy. The trace of a fault of our own goes to the log instead. */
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
            FaultLog.add(cause);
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

    /** Offers some ways on, by the words on their buttons. The first is the default, and Cancel takes none. */
    public void offer(String question, String detail, List<Map.Entry<String, Runnable>> ways) {
        Label text = Ui.paragraph(detail);
        text.setPrefWidth(TEXT_WIDTH);
        List<ButtonType> buttons = new ArrayList<>();
        ways.forEach(way -> buttons.add(new ButtonType(
                way.getKey(), buttons.isEmpty() ? ButtonBar.ButtonData.OK_DONE : ButtonBar.ButtonData.OTHER)));
        buttons.add(new ButtonType(Messages.get("window.cancel"), ButtonBar.ButtonData.CANCEL_CLOSE));
        Dialog<ButtonType> dialog = dialog(question, text, buttons.toArray(ButtonType[]::new));
        for (ButtonType button : buttons) {
            dialog.getDialogPane().lookupButton(button).setId("dialog-way-" + buttons.indexOf(button));
            ButtonBar.setButtonUniformSize(dialog.getDialogPane().lookupButton(button), false);
        }
        dialog.setOnHidden(event -> ways.stream()
                .filter(way -> dialog.getResult() != null
                        && way.getKey().equals(dialog.getResult().getText()))
                .forEach(way -> way.getValue().run()));
        dialog.show();
    }

    /** Shows something to read beside the work, so the window goes on taking input. */
    public void showBeside(String title, Node content) {
        Dialog<ButtonType> dialog =
                dialog(title, content, new ButtonType(Messages.get("window.close"), ButtonBar.ButtonData.CANCEL_CLOSE));
        dialog.show();
        open.remove(dialog.getDialogPane().getScene().getWindow());
    }

    public Optional<Path> chooseFolder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(startFolder());
        return remember(chooser.showDialog(chooserOwner()));
    }

    public Optional<Path> chooseFile(String title) {
        return remember(fileChooser(title).showOpenDialog(chooserOwner()));
    }

    /** The system's chooser asks before it replaces a file. */
    public Optional<OutputFile> chooseSaveFile(String title, String suggestedName) {
        FileChooser chooser = fileChooser(title);
        chooser.setInitialFileName(suggestedName);
        Optional<Path> chosen = remember(chooser.showSaveDialog(chooserOwner()));
        confirmed = chosen.orElse(null);
        return chosen.map(this::outputAt);
    }

    /** A path that was typed replaces only what Phonarbor wrote. */
    public OutputFile outputAt(Path file) {
        return new OutputFile(file, inputs.get(), file.equals(confirmed));
    }

    /** Names the files that no result may replace. */
    public void protect(Supplier<List<Path>> files) {
        inputs = files;
    }

    /** Opens a folder in the system's file manager. */
    public void showFolder(Path folder) {
        new Application() {
            @Override
            public void start(javafx.stage.Stage unused) {
                throw new UnsupportedOperationException("only its host services are used");
            }
        }.getHostServices().showDocument(folder.toUri().toString());
    }

    /** Only on Linux does a chooser un-maximise its owner. */
    private @Nullable Window chooserOwner() {
        boolean fillsScreen =
                owner instanceof javafx.stage.Stage stage && (stage.isMaximized() || stage.isFullScreen());
        return fillsScreen && System.getProperty("os.name").contains("Linux") ? null : owner;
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
        dialog.initModality(Modality.NONE);
        Window own = dialog.getDialogPane().getScene().getWindow();
        open.push(own);
        own.addEventHandler(WindowEvent.WINDOW_HIDING, event -> open.remove(own));
        dialog.setTitle(Messages.get("window.title"));
        dialog.setHeaderText(title);
        dialog.setResizable(true);
        dialog.getDialogPane().setContent(content);
        dialog.getDialogPane().setMinHeight(Region.USE_PREF_SIZE);
        dialog.getDialogPane().getButtonTypes().setAll(buttons);
        WindowSize.holdWhileOpening(own);
        dialog.setOnShown(event -> Optional.ofNullable(content.lookup(".text-field"))
                .ifPresent(field -> Platform.runLater(field::requestFocus)));
        ClosingKeys.defer(dialog.getDialogPane().getScene());
        return dialog;
    }
}
