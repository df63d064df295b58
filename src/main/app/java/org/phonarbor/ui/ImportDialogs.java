package org.phonarbor.ui;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.StringProperty;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.exchange.HtkSetup;
import org.phonarbor.exchange.ModelImport;
import org.phonarbor.io.UserFolder;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.EnglishModel;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.ui.controls.PathField;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

/**
 * The window's side of {@code import} and of {@code new --scp}. Each is a form of paths, of which some may be empty.
 */
final class ImportDialogs {
    private final MainWindow window;
    private final Services services;
    private final Map<String, PathField> fields = new LinkedHashMap<>();
    private final GridPane form = new GridPane(12, 6);

    ImportDialogs(MainWindow window, Services services) {
        this.window = window;
        this.services = services;
    }

    /** With a project open, the model becomes a variant of it. */
    void askForModel(@Nullable Session session) {
        addFiles("model", "macros", "list", "trees", "stats", "config");
        if (session == null) {
            addFiles("dictionary");
            addFolders("corpus", "project");
        }
        ask(
                session == null ? "window.import.asProject" : "window.import.asVariant",
                "window.menu.import",
                "window.import.verb",
                session == null ? List.of("model", "project") : List.of("model"),
                paths -> {
                    ModelFiles files = new ModelFiles(
                            Stream.of("macros", "model")
                                    .map(paths::get)
                                    .filter(Objects::nonNull)
                                    .toList(),
                            paths.get("list"),
                            paths.get("trees"),
                            paths.get("stats"),
                            paths.get("config"));
                    if (session == null) {
                        create(
                                View.MODELS,
                                remarks -> ModelImport.asNewProject(
                                        read(files, paths.get("corpus"), paths.get("dictionary"), remarks),
                                        requireNonNull(paths.get("project")),
                                        settings -> withInputs(settings, paths)));
                    } else {
                        Consumer<String> warn = warning -> services.jobs()
                                .windowThread()
                                .execute(() -> session.warnings().add(warning));
                        session.addVariant(
                                project -> {
                                    ModelFiles.Content content = read(
                                            files,
                                            project.pathOf(Keys.CORPUS).orElse(null),
                                            project.pathOf(Keys.DICTIONARY).orElse(null),
                                            warn);
                                    return ModelImport.asVariant(
                                            content.model(),
                                            content.warnings(),
                                            project,
                                            project.unusedVariantName(Stage.IMPORTED),
                                            UnaryOperator.identity());
                                },
                                false);
                        session.selection().show(View.MODELS);
                    }
                });
    }

    /** Aligns recordings with the ready English model. The project that this makes keeps the user's corrections. */
    void askForEnglish() {
        addFolders("corpus", "project");
        StringProperty project = requireNonNull(fields.get("project")).textProperty();
        project.set(UserFolder.unused(n -> "aligned-" + n).toString());
        ask(
                "window.import.english",
                "welcome.align",
                "window.import.align",
                List.of("project"),
                paths -> window.leave(() -> services.jobs()
                        .submit(
                                Messages.get("wizard.creating"),
                                progress -> {
                                    if (paths.containsKey("corpus") && !CorpusFiles.isCorpus(paths.get("corpus"))) {
                                        throw Problem.of("apply.noFolder")
                                                .in(paths.get("corpus"))
                                                .toException();
                                    }
                                    return ModelImport.asNewProject(
                                            EnglishModel.read(),
                                            requireNonNull(paths.get("project")),
                                            settings -> withInputs(settings, paths));
                                },
                                made -> window.open(made, paths.containsKey("corpus") ? View.ALIGN : View.MODELS)
                                        .selection()
                                        .alignmentWantedProperty()
                                        .set(paths.containsKey("corpus")))));
    }

    void askForSetup() {
        addFiles("script", "labels", "dictionary", "config", "trainingConfig", "clustering", "mixtures");
        addFolders("project");
        ask("window.import.setup", "window.menu.setup", "window.import.verb", List.of("script", "project"), paths -> {
            Function<List<String>, List<Path>> given = names ->
                    names.stream().map(paths::get).filter(Objects::nonNull).toList();
            HtkSetup setup = new HtkSetup(
                    requireNonNull(paths.get("script")),
                    paths.get("labels"),
                    given.apply(List.of("config", "trainingConfig")),
                    given.apply(List.of("clustering", "mixtures")));
            create(
                    View.CORPUS,
                    remarks -> Project.create(
                            requireNonNull(paths.get("project")),
                            setup.applyTo(withInputs(Preset.STANDARD.settings(), paths), remarks)));
        });
    }

    private static ModelFiles.Content read(
            ModelFiles files, @Nullable Path corpus, @Nullable Path dictionary, Consumer<String> remarks) {
        ModelFiles.Content content = ModelImport.read(files, corpus, dictionary);
        content.warnings().forEach(remarks);
        return content;
    }

    private static Settings withInputs(Settings base, Map<String, Path> paths) {
        Settings settings = paths.containsKey("corpus")
                ? base.with(Keys.CORPUS, paths.get("corpus").toString())
                : base;
        return paths.containsKey("dictionary")
                ? settings.with(Keys.DICTIONARY, paths.get("dictionary").toString())
                : settings;
    }

    private void create(View first, Function<Consumer<String>, Project> making) {
        List<String> remarks = new CopyOnWriteArrayList<>();
        window.leave(() -> services.jobs()
                .submit(Messages.get("wizard.creating"), progress -> making.apply(remarks::add), project -> {
                    window.open(project, first);
                    services.dialogs().showWarnings(remarks);
                }));
    }

    private void ask(
            String aboutKey,
            String titleKey,
            String verbKey,
            List<String> required,
            Consumer<Map<String, Path>> action) {
        fields.forEach((name, field) ->
                field.setPrompt(required.contains(name) ? "" : Messages.get("window.import.optional")));
        VBox content = new VBox(12, Ui.paragraph(Messages.get(aboutKey), Styles.TEXT_MUTED), form);
        content.setPrefWidth(680);
        services.dialogs()
                .ask(
                        Messages.get(titleKey).replace("…", ""),
                        content,
                        Messages.get(verbKey),
                        Bindings.createBooleanBinding(
                                () -> !paths().keySet().containsAll(required),
                                fields.values().stream()
                                        .map(PathField::textProperty)
                                        .toArray(StringProperty[]::new)),
                        () -> action.accept(paths()));
    }

    private Map<String, Path> paths() {
        Map<String, Path> paths = new HashMap<>();
        fields.forEach((name, field) -> field.path().ifPresent(path -> paths.put(name, path)));
        return paths;
    }

    private void addFiles(String... names) {
        Arrays.stream(names).forEach(name -> add(name, services.dialogs()::chooseFile));
    }

    private void addFolders(String... names) {
        Arrays.stream(names).forEach(name -> add(name, services.dialogs()::chooseFolder));
    }

    private void add(String name, Function<String, Optional<Path>> browse) {
        String label = Messages.get("window.import.field." + name);
        PathField field = new PathField("import-" + name, () -> browse.apply(label));
        GridPane.setHgrow(field, Priority.ALWAYS);
        form.addRow(fields.size(), Ui.caption(label, field), field);
        fields.put(name, field);
    }
}
