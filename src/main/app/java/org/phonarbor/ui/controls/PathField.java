package org.phonarbor.ui.controls;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import javafx.beans.property.StringProperty;
import javafx.scene.control.TextField;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.HBox;

/** A path that can be typed, browsed for, or dropped from the file manager. */
public final class PathField extends HBox {
    private final TextField field = Ui.growing(new TextField());

    public PathField(String id, Supplier<Optional<Path>> browse) {
        super(8);
        field.setId(id);
        field.setOnDragOver(event ->
                event.acceptTransferModes(event.getDragboard().hasFiles() ? TransferMode.ANY : TransferMode.NONE));
        field.setOnDragDropped(event -> {
            event.getDragboard().getFiles().stream().findFirst().ifPresent(file -> field.setText(file.toString()));
            event.setDropCompleted(true);
            event.consume();
        });
        Runnable choose = () -> browse.get().ifPresent(path -> field.setText(path.toString()));
        getChildren().addAll(field, Ui.command(id + "-browse", "window.browse", null, choose));
    }

    /** What is typed, as a path. {@code ~} is the home folder. */
    public static Optional<Path> parse(String typed) {
        String text =
                typed.strip().replaceFirst("^~(?=/|$)", Matcher.quoteReplacement(System.getProperty("user.home")));
        try {
            return text.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Path.of(text).toAbsolutePath().normalize());
        } catch (InvalidPathException notYet) {
            return Optional.empty();
        }
    }

    public StringProperty textProperty() {
        return field.textProperty();
    }

    public Optional<Path> path() {
        return parse(field.getText());
    }

    public void setPrompt(String prompt) {
        field.setPromptText(prompt);
    }

    @Override
    public void requestFocus() {
        field.requestFocus();
    }
}
