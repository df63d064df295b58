package org.phonarbor.ui;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.TextFile;
import org.phonarbor.launch.FaultLog;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.Keyboard;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.signal.SignalCommand;
import org.phonarbor.ui.state.View;

/** What the Help menu shows. */
record HelpDialogs(Dialogs dialogs) {
    /** Every setting with its help, starting with the one whose control has the focus. */
    void settings(@Nullable Node focused) {
        TextField search = new TextField();
        search.setId("help-search");
        search.setPromptText(Messages.get("window.help.search"));
        Function<Setting<?>, String> text = setting -> setting.key() + setting.label() + setting.help();
        Node entries = searchable(search, 14, Keys.all(), text, HelpDialogs::entryOf);
        Keys.all().stream()
                .filter(setting -> focused != null && setting.help().equals(focused.getAccessibleHelp()))
                .findFirst()
                .ifPresent(setting -> search.setText(setting.key()));
        dialogs.inform(Messages.get("training.settings"), entries);
    }

    /** The terms of one view first, and then all others. */
    void terms(View view) {
        List<String> keys = Stream.concat(Stream.of(view), Arrays.stream(View.values()))
                .flatMap(each -> TextFile.fields(termsOf(each)).stream())
                .distinct()
                .map(name -> "term." + name)
                .toList();
        TextField search = new TextField();
        search.setId("term-search");
        search.setPromptText(Messages.get("window.searchTerms"));
        Function<String, String> text = key -> Messages.get(key) + Messages.get(key + ".about");
        dialogs.showBeside(Messages.get("window.terms"), searchable(search, 12, keys, text, HelpDialogs::termOf));
    }

    private static String termsOf(View view) {
        return switch (view) {
            case CORPUS -> "utterance phone heldOut finding guess";
            case SIGNAL -> "fixed confidence uncertainty pause frame fbank mfcc delta laif state stage";
            case TRAINING ->
                "stage stale flatStart monophone triphone tying gaussian likelihood baumWelch heldOut variant preset ptm hmnet";
            case TYING -> "tying triphone tree threshold gain occupancy state gaussian likelihood heldOut hmnet";
            case MODELS -> "hmm state gaussian mfcc occupancy codebook correlation lda";
            case ALIGN -> "alignment confidence uncertainty reference pause beam adaptation stage";
            case RECOGNISE -> "errors interval grammar languageModel penalty beam confusion sweep";
            case SPEAKERS -> "adaptation vtln mllr map vfs correlation";
            case EXPERIMENTS -> "laif adaptation vtln correlation errors interval";
            case LEARN -> "hmm state frame gaussian likelihood trellis viterbi posterior baumWelch";
        };
    }

    private static Node termOf(String key) {
        return new VBox(2, Ui.label(Messages.get(key), Styles.TEXT_BOLD), Ui.paragraph(Messages.get(key + ".about")));
    }

    /** A field, and under it the entries whose text has what is typed. */
    private static <T> Node searchable(
            TextField search, double spacing, List<T> all, Function<T, String> text, Function<T, Node> entry) {
        VBox entries = new VBox(spacing);
        search.textProperty().subscribe(typed -> {
            String wanted = typed.strip().toLowerCase(Locale.ROOT);
            Predicate<T> found =
                    each -> text.apply(each).toLowerCase(Locale.ROOT).contains(wanted);
            entries.getChildren().setAll(all.stream().filter(found).map(entry).toList());
        });
        return new VBox(10, search, Ui.growing(scrolled(entries)));
    }

    /** The keys of the menus and of the Signal view. */
    void keys(MenuBar bar) {
        GridPane rows = new GridPane(24, 4);
        rows.setId("keys");
        BiConsumer<String, List<KeyCombination>> add = (name, keys) -> rows.addRow(
                rows.getRowCount(),
                new Label(name),
                Ui.muted(keys.stream().map(Keyboard::nameOf).collect(Collectors.joining("   "))));
        bar.getMenus().stream()
                .flatMap(menu -> menu.getItems().stream())
                .filter(item -> item.getAccelerator() != null)
                .forEach(item -> add.accept(item.getText().replace("…", ""), List.of(item.getAccelerator())));
        rows.addRow(rows.getRowCount(), Ui.label(View.SIGNAL.title(), Styles.TITLE_4));
        Arrays.stream(SignalCommand.values()).forEach(command -> add.accept(command.label(), command.keys()));
        dialogs.showBeside(Messages.get("window.menu.keys"), scrolled(rows));
    }

    private static ScrollPane scrolled(Node content) {
        ScrollPane list = new ScrollPane(content);
        list.setFitToWidth(true);
        list.setPrefSize(680, 420);
        return list;
    }

    void about() {
        String packaged = HelpDialogs.class.getPackage().getImplementationVersion();
        String version = requireNonNullElse(packaged, Messages.get("cli.unpackaged"));
        int java = Runtime.version().feature();
        Label text = Ui.paragraph(Messages.get("window.about", version, java, MixtureMath.describeKernel()));
        text.setId("about");
        text.setPrefWidth(520);
        dialogs.inform(Messages.get("window.title"), text);
    }

    private static Node entryOf(Setting<?> setting) {
        String name = Messages.get("setting.section." + setting.section()) + " › " + setting.label();
        String byDefault = Settings.DEFAULTS.text(setting);
        String key = byDefault.isEmpty() ? "window.help.takesOnly" : "window.help.takes";
        String takes = Messages.get(key, setting.key(), setting.allowed(), (byDefault + " " + setting.unit()).strip());
        Label help = Ui.paragraph(setting.help());
        return new VBox(2, Ui.label(name, Styles.TEXT_BOLD), help, Ui.paragraph(takes, Styles.TEXT_MUTED));
    }

    /** Shows what was copied, so that the user knows what they pass on. */
    void copyDetails() {
        String details = FaultLog.report();
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, details));
        TextArea shown = new TextArea(details);
        shown.setId("bug-details");
        shown.setEditable(false);
        dialogs.inform(Messages.get("window.detailsCopied"), shown);
    }
}
