package org.phonarbor.ui.wizard;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.phonarbor.lexicon.RuleFile;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.project.StoredRules;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.study.CorpusReading;
import org.phonarbor.study.ProjectPreview;
import org.phonarbor.study.RuleSheet;
import org.phonarbor.ui.controls.PathField;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.corpus.RulesModel;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** The new-project wizard without its controls. Each step looks at what was entered and says what it found. */
public final class WizardModel {
    final ObjectProperty<Units> units = new SimpleObjectProperty<>(Units.DICTIONARY);
    final ObjectProperty<Purpose> purpose = new SimpleObjectProperty<>(Purpose.ALIGNMENT);
    final StringProperty config = new SimpleStringProperty("");

    /** What the user has changed about how the corpus is read. */
    final ObjectProperty<Settings> choices = new SimpleObjectProperty<>(Settings.DEFAULTS);

    /** How the corpus is understood, once one has been found. */
    final Loader<CorpusReading> reading;

    final RulesModel spelling;

    private final Jobs jobs;
    private final Consumer<Project> onCreated;
    private final ObjectProperty<Step> step = new SimpleObjectProperty<>(Step.RECORDINGS);
    private final Map<Step, StringProperty> paths = new EnumMap<>(Step.class);
    private final Map<Step, Loader<String>> previews = new EnumMap<>(Step.class);

    private final BooleanProperty creating = new SimpleBooleanProperty();

    /** Where the pronunciations come from. */
    enum Units {
        DICTIONARY,
        JAPANESE,
        SPELLING,
        WORDS
    }

    /** What the project is for. The first is the usual one. */
    enum Purpose {
        ALIGNMENT,
        RECOGNITION,
        STANDARD
    }

    /** Each step asks for one path. */
    enum Step {
        RECORDINGS,
        DICTIONARY,
        PROJECT;

        String text(String part) {
            return Messages.get(Messages.keyOf("wizard", this) + "." + part);
        }
    }

    public WizardModel(Jobs jobs, Consumer<Project> onCreated) {
        this.jobs = jobs;
        this.onCreated = onCreated;
        reading = new Loader<>(jobs);
        spelling = new RulesModel(StoredRules.SPELLING, jobs, keptUntilTheEnd -> {});
        Ui.follow(this::spell, reading.valueProperty(), units);
        for (Step each : Step.values()) {
            paths.put(each, new SimpleStringProperty(""));
            previews.put(each, new Loader<>(jobs));
            path(each).subscribe((before, after) -> look(each));
        }
        Ui.follow(this::read, preview(Step.RECORDINGS).busyProperty(), path(Step.RECORDINGS), choices);
        Ui.follow(() -> look(Step.PROJECT), config, units, purpose, path(Step.RECORDINGS));
    }

    public void suggestRecordings(String folder) {
        path(Step.RECORDINGS).set(folder);
    }

    ReadOnlyObjectProperty<Step> stepProperty() {
        return step;
    }

    StringProperty path(Step which) {
        return requireNonNull(paths.get(which));
    }

    private Preset preset() {
        if (units.get() == Units.WORDS) {
            return Preset.WORDS;
        }
        return switch (purpose.get()) {
            case ALIGNMENT -> Preset.ALIGNMENT;
            case RECOGNITION -> Preset.RECOGNITION;
            case STANDARD -> units.get() == Units.JAPANESE ? Preset.IPA_JAPANESE : Preset.STANDARD;
        };
    }

    private void read() {
        Settings settings = choices.get();
        PathField.parse(path(Step.RECORDINGS).get())
                .filter(folder -> preview(Step.RECORDINGS).value().isPresent()
                        && !preview(Step.RECORDINGS).isLoading())
                .ifPresentOrElse(
                        folder -> reading.load(progress -> CorpusReading.preview(folder, settings, progress)),
                        reading::clear);
    }

    private void spell() {
        reading.value().filter(any -> units.get() == Units.SPELLING).ifPresent(read -> {
            spelling.show(spelling.rules(), RuleSheet.Source.of(read.texts(), choices.get()));
            spelling.guess();
        });
    }

    /** What was found at a step's path, or why it will not do. */
    Loader<String> preview(Step which) {
        return requireNonNull(previews.get(which));
    }

    BooleanBinding isBlocked(Step which) {
        Loader<String> preview = preview(which);
        BooleanBinding needed =
                Bindings.createBooleanBinding(() -> which != Step.DICTIONARY || units.get() == Units.DICTIONARY, units);
        BooleanBinding lacking = preview.valueProperty().isNull().or(preview.busyProperty());
        return lacking.and(needed).or(creating);
    }

    /** Gives the project's folder another name, without the signs that some systems forbid in one. */
    void rename(String name) {
        String allowed = name.strip().replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "-");
        PathField.parse(path(Step.PROJECT).get())
                .filter(folder -> !allowed.matches("\\.*"))
                .ifPresent(folder ->
                        path(Step.PROJECT).set(folder.resolveSibling(allowed).toString()));
    }

    void back() {
        step.set(step.get() == Step.PROJECT ? Step.DICTIONARY : Step.RECORDINGS);
    }

    void next() {
        Path corpus = pathAt(Step.RECORDINGS);
        switch (step.get()) {
            case RECORDINGS -> advance(Step.DICTIONARY, () -> NewProject.dictionaryNear(corpus));
            case DICTIONARY -> {
                Runnable on = () -> advance(Step.PROJECT, () -> Optional.of(ProjectPreview.unusedFolderFor(corpus)));
                if (units.get() == Units.SPELLING) {
                    spelling.enter(on);
                } else {
                    on.run();
                }
            }
            case PROJECT -> create(corpus, pathAt(Step.PROJECT), PathField.parse(config.get()));
        }
    }

    private void advance(Step to, Supplier<Optional<Path>> suggestion) {
        if (path(to).get().isBlank()) {
            suggestion.get().ifPresent(suggested -> path(to).set(suggested.toString()));
        }
        step.set(to);
    }

    private void create(Path corpus, Path folder, Optional<Path> configFile) {
        Units chosen = units.get();
        Preset preset = preset();
        String dictionary = chosen == Units.DICTIONARY ? pathAt(Step.DICTIONARY).toString() : "";
        Settings read = choices.get();
        Map<Setting<?>, String> changed = new HashMap<>();
        CorpusSettings.ofReading().stream()
                .filter(setting -> !read.get(setting).equals(setting.defaultValue()))
                .forEach(setting -> changed.put(setting, read.text(setting)));
        UnaryOperator<Settings> entered = settings -> settings.withTexts(changed)
                .with(Keys.DICTIONARY, dictionary)
                .with(Keys.READING, chosen == Units.JAPANESE ? Modes.Reading.JAPANESE : Modes.Reading.NONE)
                .with(Keys.SPELLING, chosen == Units.SPELLING);
        Consumer<String> remarks = remark -> jobs.windowThread().execute(() -> jobs.say(remark));
        List<Path> configs = configFile.stream().toList();
        RuleFile rules = spelling.rules();
        creating.set(true);
        jobs.submit(
                Messages.get("wizard.creating"),
                progress -> {
                    Project project = NewProject.create(folder, corpus, preset, configs, entered, remarks, progress);
                    if (chosen != Units.SPELLING) {
                        return project;
                    }
                    // The user may have gone on before the first guess was ready.
                    return StoredRules.SPELLING.save(
                            project,
                            !rules.rows().isEmpty()
                                    ? rules
                                    : rules.with(RuleSheet.Source.of(
                                                    CorpusReading.preview(corpus, read, progress)
                                                            .texts(),
                                                    read)
                                            .guesses(progress)));
                },
                onCreated,
                () -> creating.set(false));
    }

    private void look(Step which) {
        Optional<Path> configFile = PathField.parse(config.get());
        Optional<Path> corpus = PathField.parse(path(Step.RECORDINGS).get());
        Preset preset = preset();
        Path path = PathField.parse(path(which).get()).orElse(null);
        if (path == null) {
            preview(which).clear();
            return;
        }
        preview(which).load(progress -> switch (which) {
            case RECORDINGS -> ProjectPreview.describeCorpus(path, progress);
            case DICTIONARY -> ProjectPreview.describeDictionary(path);
            case PROJECT ->
                ProjectPreview.describeProject(path, preset, configFile)
                        + (corpus.isPresent() ? ProjectPreview.describeScaling(corpus.get(), preset, progress) : "");
        });
    }

    private Path pathAt(Step which) {
        return PathField.parse(path(which).get()).orElseThrow();
    }
}
