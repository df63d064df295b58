package org.phonarbor.apply;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.corpus.DictionaryFile;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.project.ConfigNotes;
import org.phonarbor.project.settings.AnalysisSettings;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Setting;
import org.phonarbor.project.settings.Settings;

/**
 * A model outside a project: an exported folder, or a model file.
 *
 * @param list the model list; by default the folder's {@code hmmlist}, or else the names in the model file
 * @param config the analysis; by default the folder's {@code config}, or else the IPA analysis
 */
public record ModelFiles(
        Path path, @Nullable Path list, @Nullable Path config) {
    public ReadyModel read() {
        if (Files.isDirectory(path) && inFolder("hmmdefs").isEmpty()) {
            throw Problem.of("apply.notModel").in(path).toException();
        }
        Path file = inFolder("hmmdefs").orElse(path);
        AcousticModel model = MmfReader.read(file);
        Optional<Path> names = Optional.ofNullable(list).or(() -> inFolder("hmmlist"));
        if (names.isPresent()) {
            model = HmmList.read(names.get(), model);
        }
        if (inFolder("trees").isPresent()) {
            model = TreeFile.read(inFolder("trees").get(), model);
        }
        List<String> warnings = new ArrayList<>();
        return new ReadyModel(
                model,
                new Setup(settingsFor(model, file, warnings), null),
                inFolder("dictionary")
                        .map(words -> DictionaryFile.read(words, true).lexicon())
                        .orElseGet(() -> new Lexicon(List.of())),
                null,
                List.copyOf(warnings));
    }

    private Settings settingsFor(AcousticModel model, Path file, List<String> warnings) {
        Optional<Path> given = Optional.ofNullable(config).or(() -> inFolder("config"));
        Map<Setting<?>, String> notes = given.map(ConfigNotes::read).orElse(Map.of());
        Settings settings = given.isEmpty() || notes.containsKey(Keys.FEATURE_SPEC)
                ? Settings.DEFAULTS
                : AnalysisSettings.withConfig(Settings.DEFAULTS, HtkConfig.read(given.get()));
        for (Map.Entry<Setting<?>, String> note : notes.entrySet()) {
            settings = settings.withText(note.getKey(), note.getValue());
        }
        // A configuration often describes the stored features, from which HTK derives the model's on reading.
        Analysis configured = AnalysisSettings.analysisOf(settings);
        Optional<Analysis> fitted = ParameterKind.parse(model.featureKind()).flatMap(kind -> kind.applyTo(configured));
        Analysis analysis = fitted.orElse(configured);
        if (analysis.dimension() != model.dimension() || (fitted.isEmpty() && !notes.containsKey(Keys.FEATURE_SPEC))) {
            throw Problem.of(
                            "apply.otherFeatures",
                            model.featureKind(),
                            model.dimension(),
                            ParameterKind.of(analysis),
                            analysis.dimension())
                    .in(file)
                    .toException();
        }
        if (given.isEmpty() && !analysis.equals(configured)) {
            warnings.add(Messages.get("apply.guessedAnalysis", model.featureKind()));
        }
        return AnalysisSettings.withAnalysis(settings, analysis);
    }

    private Optional<Path> inFolder(String name) {
        return Optional.of(path.resolve(name)).filter(Files::isRegularFile);
    }
}
