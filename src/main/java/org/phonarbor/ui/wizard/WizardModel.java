package org.phonarbor.ui.wizard;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.corpus.CorpusFiles;
import org.phonarbor.format.corpus.DictionaryFile;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneAlphabet;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.NewProject;
import org.phonarbor.project.Project;
import org.phonarbor.project.UserFolder;
import org.phonarbor.project.settings.AnalysisSettings;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.settings.Settings;
import org.phonarbor.ui.shared.Jobs;
import org.phonarbor.ui.shared.Loader;
import org.phonarbor.ui.shared.PathField;
import org.phonarbor.ui.shared.Ui;

/** The new-project wizard without its controls. Each step looks at what was entered and says what it found. */
public final class WizardModel {
    private final Jobs jobs;
    private final Consumer<Project> onCreated;
    private final ObjectProperty<Step> step = new SimpleObjectProperty<>(Step.RECORDINGS);
    private final Map<Step, StringProperty> paths = new EnumMap<>(Step.class);
    private final Map<Step, Loader<String>> previews = new EnumMap<>(Step.class);
    private final StringProperty config = new SimpleStringProperty("");
    private final BooleanProperty creating = new SimpleBooleanProperty();

    private final ObjectProperty<Units> units = new SimpleObjectProperty<>(Units.DICTIONARY);

    /** Where the pronunciations come from. */
    enum Units {
        DICTIONARY,
        JAPANESE,
        SPELLING,
        WORDS;

        Preset preset() {
            return switch (this) {
                case JAPANESE -> Preset.IPA_JAPANESE;
                case WORDS -> Preset.WORDS;
                case DICTIONARY, SPELLING -> Preset.STANDARD;
            };
        }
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
        for (Step each : Step.values()) {
            paths.put(each, new SimpleStringProperty(""));
            previews.put(each, new Loader<>(jobs));
            path(each).subscribe((before, after) -> look(each));
        }
        Ui.follow(() -> look(Step.PROJECT), config, units, path(Step.RECORDINGS));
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

    ObjectProperty<Units> unitsProperty() {
        return units;
    }

    StringProperty configProperty() {
        return config;
    }

    /** What was found at a step's path, or why it will not do. */
    Loader<String> preview(Step which) {
        return requireNonNull(previews.get(which));
    }

    BooleanBinding isBlocked(Step which) {
        return preview(which)
                .valueProperty()
                .isNull()
                .or(preview(which).busyProperty())
                .and(Bindings.createBooleanBinding(
                        () -> which != Step.DICTIONARY || units.get() == Units.DICTIONARY, units))
                .or(creating);
    }

    void back() {
        step.set(step.get() == Step.PROJECT ? Step.DICTIONARY : Step.RECORDINGS);
    }

    void next() {
        Path corpus = pathAt(Step.RECORDINGS);
        switch (step.get()) {
            case RECORDINGS -> advance(Step.DICTIONARY, () -> NewProject.dictionaryNear(corpus));
            case DICTIONARY -> advance(Step.PROJECT, () -> Optional.of(unusedFolderFor(corpus)));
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
        String dictionary = chosen == Units.DICTIONARY ? pathAt(Step.DICTIONARY).toString() : "";
        creating.set(true);
        jobs.submit(
                Messages.get("wizard.creating"),
                progress -> {
                    Settings settings = NewProject.settingsFor(corpus, chosen.preset(), progress)
                            .with(Keys.DICTIONARY, dictionary)
                            .with(Keys.SPELLING, chosen == Units.SPELLING);
                    return Project.create(
                            folder,
                            configFile
                                    .map(file -> AnalysisSettings.withConfig(settings, HtkConfig.read(file)))
                                    .orElse(settings));
                },
                onCreated,
                () -> creating.set(false));
    }

    private void look(Step which) {
        Optional<Path> configFile = PathField.parse(config.get());
        Optional<Path> corpus = PathField.parse(path(Step.RECORDINGS).get());
        Preset preset = units.get().preset();
        PathField.parse(path(which).get())
                .ifPresentOrElse(
                        path -> preview(which).load(progress -> switch (which) {
                            case RECORDINGS -> describeCorpus(path, progress);
                            case DICTIONARY -> describeDictionary(path);
                            case PROJECT ->
                                describeProject(path, configFile)
                                        + corpus.filter(folder -> preset == Preset.IPA_JAPANESE)
                                                .flatMap(folder -> NewProject.describeScaling(
                                                        preset, NewProject.settingsFor(folder, preset, progress)))
                                                .map(scaling -> " " + scaling)
                                                .orElse("");
                        }),
                        preview(which)::clear);
    }

    private Path pathAt(Step which) {
        return PathField.parse(path(which).get()).orElseThrow();
    }

    private static String describeCorpus(Path folder, Progress progress) {
        if (!CorpusFiles.isCorpus(folder)) {
            throw Problem.of("io.missing").toException();
        }
        // Headerless files count here, because the last step may bring the configuration that reads them.
        CorpusFiles files = CorpusFiles.scan(folder, true, progress);
        int sounds = files.soundFiles().size();
        if (sounds == 0) {
            throw Problem.of("finding.noRecordings").toException();
        }
        return files.soundList()
                .or(files::transcriptTable)
                .map(table -> Messages.get("wizard.foundTable", sounds, Folders.nameOf(table)))
                .orElseGet(() -> Messages.get("wizard.foundFiles", sounds, files.transcribedCount()));
    }

    private static String describeDictionary(Path file) {
        Lexicon lexicon =
                DictionaryFile.read(file, Keys.KEEP_STRESS.defaultValue()).lexicon();
        String questions = PhoneAlphabet.of(lexicon.phones())
                .map(known -> Messages.keyOf("project.questions", known))
                .orElse("project.questions.clustered");
        return Messages.get(
                "wizard.foundDictionary",
                lexicon.words().size(),
                lexicon.phones().size(),
                Messages.get(questions));
    }

    private static String describeProject(Path folder, Optional<Path> configFile) {
        Project.requireRoomAt(folder);
        Analysis analysis =
                configFile.map(file -> HtkConfig.read(file).analysis()).orElse(Analysis.IPA);
        return Messages.get("wizard.foundRoom", analysis.spec(), analysis.dimension());
    }

    private static Path unusedFolderFor(Path corpus) {
        String name = Folders.nameOf(corpus);
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> UserFolder.path().resolve(n == 1 ? name : name + "-" + n))
                .filter(folder -> !Files.exists(folder))
                .findFirst()
                .orElseThrow();
    }
}
