package org.phonarbor.ui.parts;

import atlantafx.base.theme.Styles;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.control.TextField;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Selection;

/** A field in which a phone or any triphone, seen or not, is typed to select it. */
public final class TriphoneField extends TextField {

    /** {@code phones} gives those that the model has, with the pauses. */
    public TriphoneField(String id, Selection selection, Supplier<Collection<String>> phones) {
        setId(id);
        setPromptText(Messages.get("window.triphonePrompt"));
        setTooltip(Ui.tooltip(Messages.get("window.triphoneHelp")));
        selection.unitProperty().subscribe(unit -> {
            if (unit != null && !parse(getText(), phones.get()).equals(Optional.of(unit.triphone()))) {
                setText(unit.triphone().name());
            }
        });
        textProperty().subscribe((before, typed) -> {
            Optional<Triphone> triphone = parse(typed, phones.get());
            pseudoClassStateChanged(Styles.STATE_DANGER, triphone.isEmpty() && !typed.isBlank() && isFocused());
            triphone.ifPresent(found -> selection.select(
                    found, selection.unit().map(Selection.Unit::position).orElse(0)));
        });
    }

    /** Letter case may differ where that leaves no doubt. A context on only one side gets silence on the other. */
    static Optional<Triphone> parse(String typed, Collection<String> phones) {
        Triphone parts = Triphone.parse(typed.strip());
        Function<String, Optional<String>> known = name -> phones.contains(name)
                ? Optional.of(name)
                : phones.stream().filter(name::equalsIgnoreCase).findFirst();
        Function<String, Optional<String>> context = name ->
                known.apply(name.isEmpty() ? Phones.SILENCE : name).filter(phone -> !phone.equals(Phones.SHORT_PAUSE));
        return known.apply(parts.centre())
                .flatMap(centre -> !parts.hasContext() || Phones.isPause(centre)
                        ? Optional.of(Triphone.monophone(centre))
                        : context.apply(parts.left())
                                .flatMap(left ->
                                        context.apply(parts.right()).map(right -> new Triphone(left, centre, right))));
    }
}
