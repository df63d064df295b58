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
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.StringProperty;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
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
import org.phonarbor.model.ModelCard;
import org.phonarbor.model.ModelFile;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Progress;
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
import org.phonarbor.ui.work.Loader;

/**
 * The window's side of {@code import} and of {@code new --scp}. Each is a form of paths, of which some may be empty.
 */
final class ImportDialogs {
    private static final String IMPORT = "window.import.verb";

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
            ask("window.import.asProject", "window.menu.import", IMPORT, this::importAsProject, "model", "project");
        } else {
            ask("window.import.asVariant", "window.menu.import", IMPORT, paths -> importInto(session, paths), "model");
        }
    }

    private void importAsProject(Map<String, Path> paths) {
        ModelFiles files = modelFilesOf(paths);
        create(View.MODELS, remarks -> {
            ModelFiles.Content content = ModelImport.read(files, paths.get("corpus"), paths.get("dictionary"));
            content.warnings().forEach(remarks);
            return newProject(content, paths);
        });
    }

    private void importInto(Session session, Map<String, Path> paths) {
        ModelFiles files = modelFilesOf(paths);
        Executor windowThread = services.jobs().windowThread();
        UnaryOperator<Project> importing = project -> {
            Path corpus = project.pathOf(Keys.CORPUS).orElse(null);
            Path dictionary = project.pathOf(Keys.DICTIONARY).orElse(null);
            ModelFiles.Content content = ModelImport.read(files, corpus, dictionary);
            windowThread.execute(() -> content.warnings().forEach(session.warnings()::add));
            String name = project.unusedVariantName(Stage.IMPORTED);
            return ModelImport.asVariant(content, project, name, UnaryOperator.identity());
        };
        session.addVariant(importing, false);
        session.selection().show(View.MODELS);
    }

    /**
     * Aligns recordings with a model file, or else the ready English model. The project that this makes keeps the
     * user's corrections.
     */
    void askToAlign(String modelFile) {
        addFolders("corpus");
        addFiles("modelFile");
        addFolders("project");
        PathField model = requireNonNull(fields.get("modelFile"));
        Loader<String> card = new Loader<>(services.jobs());
        model.textProperty().set(modelFile);
        model.textProperty().subscribe(typed -> {
            Path path = model.path().orElse(Path.of(EnglishModel.NAME));
            card.load(
                    progress -> ModelFile.cardOf(path).map(ModelCard::describe).orElse(""),
                    text -> {},
                    unreadable -> {});
        });
        Label about = Ui.bound(
                "model-card",
                Ui.paragraph("", Styles.TEXT_MUTED),
                card.valueProperty().orElse(""));
        about.setMinHeight(96);
        about.setAlignment(Pos.TOP_LEFT);
        form.add(about, 0, fields.size(), 2, 1);
        StringProperty project = requireNonNull(fields.get("project")).textProperty();
        project.set(UserFolder.unused(n -> "aligned-" + n).toString());
        ask("window.import.english", "welcome.align", "window.import.align", this::align, "project");
    }

    private void align(Map<String, Path> paths) {
        Path corpus = paths.get("corpus");
        Function<Progress, Project> making = progress -> {
            if (corpus != null && !CorpusFiles.isCorpus(corpus)) {
                throw Problem.of("apply.noFolder").in(corpus).toException();
            }
            Path model = paths.get("modelFile");
            return newProject(
                    model == null ? EnglishModel.read() : ModelFiles.of(model).read(corpus), paths);
        };
        window.leave(() -> services.jobs().submit(Messages.get("wizard.creating"), making, made -> {
            Session opened = window.open(made, corpus != null ? View.ALIGN : View.MODELS);
            opened.selection().alignmentWantedProperty().set(corpus != null);
        }));
    }

    void askForSetup() {
        addFiles("script", "labels", "dictionary", "config", "trainingConfig", "clustering", "mixtures");
        addFolders("project");
        ask("window.import.setup", "window.menu.setup", IMPORT, this::importSetup, "script", "project");
    }

    private void importSetup(Map<String, Path> paths) {
        List<Path> configs = given(paths, "config", "trainingConfig");
        List<Path> edits = given(paths, "clustering", "mixtures");
        HtkSetup setup = new HtkSetup(requireNonNull(paths.get("script")), paths.get("labels"), configs, edits);
        create(View.CORPUS, remarks -> {
            Settings settings = setup.applyTo(withInputs(Preset.STANDARD.settings(), paths), remarks);
            return Project.create(requireNonNull(paths.get("project")), settings);
        });
    }

    private static ModelFiles modelFilesOf(Map<String, Path> paths) {
        List<Path> models = given(paths, "macros", "model");
        return new ModelFiles(models, paths.get("list"), paths.get("trees"), paths.get("stats"), paths.get("config"));
    }

    private static List<Path> given(Map<String, Path> paths, String... names) {
        return Stream.of(names).map(paths::get).filter(Objects::nonNull).toList();
    }

    private static Project newProject(ModelFiles.Content content, Map<String, Path> paths) {
        Path folder = requireNonNull(paths.get("project"));
        return ModelImport.asNewProject(content, folder, settings -> withInputs(settings, paths));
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
            String aboutKey, String titleKey, String verbKey, Consumer<Map<String, Path>> action, String... needed) {
        List<String> required = List.of(needed);
        String optional = Messages.get("window.import.optional");
        fields.forEach((name, field) -> field.setPrompt(required.contains(name) ? "" : optional));
        VBox content = new VBox(12, Ui.paragraph(Messages.get(aboutKey), Styles.TEXT_MUTED), form);
        content.setPrefWidth(680);
        Observable[] typed =
                fields.values().stream().map(PathField::textProperty).toArray(Observable[]::new);
        BooleanBinding incomplete =
                Bindings.createBooleanBinding(() -> !paths().keySet().containsAll(required), typed);
        String title = Messages.get(titleKey).replace("…", "");
        services.dialogs().ask(title, content, Messages.get(verbKey), incomplete, () -> action.accept(paths()));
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
