package org.phonarbor.ui.corpus;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.edit.FixOffers;
import org.phonarbor.edit.Fixes;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.settings.Setting;
import org.phonarbor.study.FindingAdvice;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Loader;

/** One finding in full: its cause, the lines that it is about, the fixes on offer, and ways to its place. */
final class FindingDetail extends VBox {
    private static final int MAX_BUTTONS = 4;

    private final Session session;
    private final Services services;
    private final Places places;
    private final Loader<FindingAdvice> advice;

    /**
     * The other tabs.
     *
     * @param utterances shows those that a finding is about, and says whether there are any
     * @param word starts a pronunciation of a word
     */
    record Places(Predicate<Finding> utterances, Consumer<String> word) {}

    FindingDetail(Session session, Services services, Places places) {
        super(8);
        this.session = session;
        this.services = services;
        this.places = places;
        advice = new Loader<>(services.jobs());
        getStyleClass().add("panel");
        setMinHeight(USE_PREF_SIZE);
    }

    void show(Finding finding, List<Finding> ofItsKind) {
        getChildren().setAll(Ui.explanation(finding.problem()));
        Project project = session.project();
        session.inputs()
                .ifPresent(inputs -> advice.load(
                        progress -> FindingAdvice.of(finding, ofItsKind, project, inputs),
                        found -> add(finding, found),
                        unreadable -> {}));
    }

    /** Goes to the utterances that a finding is about or, if it has none, to its sound. */
    void goTo(Finding finding) {
        if (!places.utterances().test(finding)) {
            advice.value().flatMap(FindingAdvice::sound).ifPresent(this::show);
        }
    }

    private void add(Finding finding, FindingAdvice found) {
        if (!found.quote().isEmpty()) {
            Label quote = Ui.paragraph(found.quote(), "quoted-line");
            quote.setId("finding-quote");
            getChildren().add(quote);
        }
        if (finding.kind().isOfAWord()) {
            getChildren().add(new WordReplacement(session, finding.subject(), found.meant()));
        }
        List<Node> buttons = fixButtons(finding, found);
        if (finding.kind() == Finding.Kind.AUDIO_WITHOUT_TEXT) {
            found.sound()
                    .ifPresent(sound ->
                            buttons.add(0, Ui.command("type-text", "fix.typeText", Feather.EDIT_2, () -> show(sound))));
        }

        if (finding.kind().isOfAWord() || finding.kind() == Finding.Kind.RARE_PHONE) {
            buttons.add(link("show-utterances", "fix.showUtterances", () -> goTo(finding)));
        }
        found.sound().ifPresent(sound -> buttons.add(link("show-sound", "fix.showSound", () -> show(sound))));
        Path file = finding.problem().file();
        if (file != null) {
            Runnable copy =
                    () -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, file.toString()));
            buttons.add(link("copy-path", "fix.copyPath", copy));
        }
        getChildren().add(new FlowPane(8, 8, buttons.toArray(Node[]::new)));
    }

    private void show(Utterance sound) {
        session.selection().showSignalOf(sound, null);
    }

    private List<Node> fixButtons(Finding finding, FindingAdvice found) {
        List<Node> buttons = new ArrayList<>();
        if (found.offers().size() > MAX_BUTTONS) {
            MenuButton menu = new MenuButton(Messages.get("fix.offer.choose"));
            menu.setId("fix-menu");
            for (FixOffers.Offer offer : found.offers()) {
                MenuItem item = new MenuItem(offer.label());
                item.setMnemonicParsing(false);
                item.setOnAction(event -> make(List.of(offer.fix())));
                menu.getItems().add(item);
            }
            buttons.add(menu);
        } else {
            for (FixOffers.Offer offer : found.offers()) {
                String id = "fix-" + Messages.idOf(offer.fix().kind());
                buttons.add(Ui.button(id, offer.label(), null, () -> make(List.of(offer.fix()))));
            }
        }
        List<Fix> all = found.leavingAllOut();
        if (all.size() > 1) {
            String text = Messages.get("fix.offer.leaveAllOut", all.size());
            buttons.add(Ui.button("fix-leave-all-out", text, null, () -> make(all)));
        }
        if (finding.kind().isOfAWord()) {
            Runnable addWord = () -> places.word().accept(finding.subject());
            buttons.add(Ui.command("fix-add-word", "fix.offer.addWord", null, addWord));
        }
        found.lost()
                .ifPresent(setting -> buttons.add(
                        Ui.command("fix-locate", "fix.offer.locate", Feather.FOLDER, () -> locate(setting))));
        return buttons;
    }

    private void locate(Setting<?> setting) {
        (setting.form() == Setting.Form.FOLDER
                        ? services.dialogs().chooseFolder(setting.label())
                        : services.dialogs().chooseFile(setting.label()))
                .ifPresent(
                        path -> make(List.of(Fix.of(setting, session.project().textFor(path)))));
    }

    private void make(List<Fix> fixes) {
        session.changeProject(stored -> Fixes.make(stored, fixes));
    }

    private static Node link(String id, String key, Runnable action) {
        Button button = Ui.button(id, Messages.get(key), null, action);
        button.getStyleClass().add(Styles.FLAT);
        return button;
    }
}
