package org.phonarbor.exchange;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.format.htk.EditScript;
import org.phonarbor.format.htk.FeatureFile;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.HtkDictionary;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.FileNames;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.model.ExportedModel;
import org.phonarbor.model.ModelFolder;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.speech.FeatureRun;
import org.phonarbor.train.FlatStart;

/**
 * Writes a project's training set-up for HTK: configurations, feature files and their script, labels, lists and edits.
 */
public final class SetupExport {
    private final Variant variant;
    private final Settings settings;
    private final TrainingInputs inputs;

    SetupExport(Variant variant) {
        this.variant = variant;
        settings = variant.project().settings();
        inputs = variant.inputs();
    }

    /** Returns the names of what it wrote. */
    public static List<String> run(Project project, Path folder, Workers workers, Progress progress) {
        ModelExport.requireOutside(project, folder);
        Variant variant = Variant.read(project, workers, progress.part(0, 0.1));
        InputException.throwIfAny(variant.inputs().obstacles());
        return OutputFolder.fill(
                folder,
                project.paths(),
                drafts -> new SetupExport(variant).write(drafts, workers, progress.part(0.1, 1)));
    }

    private List<String> write(Path folder, Workers workers, Progress progress) {
        String script = writeFeatures(folder, workers, progress);
        // HTK finds a file's labels by its name, so they must follow where the system has made that differ from the id.
        Map<String, String> texts = texts(id -> nameOf(id, folder).replaceAll("^features/|\\.mfc$", ""));
        texts.put("train.scp", script);

        texts.forEach((name, text) -> AtomicFile.writeText(folder.resolve(name), text));
        return Stream.concat(texts.keySet().stream(), Stream.of("features/")).toList();
    }

    /** The files that do not depend on where the speech lies, by the names that the IPA toolkit gives them. */
    Map<String, String> texts(UnaryOperator<String> naming) {
        Analysis analysis = variant.project().analysis();
        Map<String, List<String>> labels = new LinkedHashMap<>();
        variant.labels().forEach((id, phones) -> labels.put(naming.apply(id), phones));
        Predicate<String> isKept = phone -> !Phones.isDropped(phone);
        Map<String, List<String>> monophones =
                each(labels, phones -> phones.stream().filter(isKept).toList());
        Map<String, List<String>> triphones = each(
                labels,
                phones ->
                        inputs.triphonesOf(phones).stream().map(Triphone::name).toList());
        SortedSet<String> phones = namesIn(monophones);
        phones.addAll(inputs.lexicon().phones());
        phones.add(Phones.SHORT_PAUSE);
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("config.mfcc", HtkConfig.toText(ParameterKind.asStored(analysis)));
        texts.put("config.train", "TARGETKIND = " + ParameterKind.of(analysis) + "\n");
        Map<String, List<String>> words = new LinkedHashMap<>();
        for (CheckedCorpus.Entry entry : inputs.checked().usable()) {
            words.putIfAbsent(
                    naming.apply(entry.id()),
                    entry.words().stream().map(Word::spelling).toList());
        }
        texts.put("mlf,words", MlfFile.toText(words));
        texts.put("mlf,monof", MlfFile.toText(monophones));
        texts.put("mlf,tri", MlfFile.toText(triphones));
        texts.put(ModelFolder.DICTIONARY, HtkDictionary.toText(inputs.lexicon(), phones));
        texts.put("monophones", HmmList.toText(phones));
        texts.put("triphones", HmmList.toText(namesIn(triphones)));
        if (!inputs.contexts().statements().isEmpty()) {
            texts.putAll(ExportedModel.triphoneLists(inputs.contexts(), phones));
        }
        if (Stage.hasTying(settings)) {
            Stream<String> spoken = namesIn(monophones).stream().filter(phone -> !Phones.isPause(phone));
            texts.put("tdc.hed", clustering(spoken.toList()));
            Stage.recipe(settings).stream()
                    .filter(stage -> stage.kind() == Stage.Kind.SPLIT && Stage.Series.TIED.includes(stage))
                    .forEach(stage -> texts.put(
                            String.format(Locale.ROOT, "mixup%02d.hed", stage.gaussians()),
                            EditScript.mixingUp(stage.gaussians(), FlatStart.EMITTING_STATES)));
        }
        return texts;
    }

    /** Clustered questions, and the threshold for a target count, are known only once their stages are trained. */
    private String clustering(List<String> phones) {
        List<Question> questions = inputs.questions().questions();
        if (questions.isEmpty()) {
            StageFolder untied = new StageFolder(variant.require(Stage.UNTIED).folder());
            AcousticModel model = untied.model();
            questions = inputs.questions().resolve(model, untied.occupancy(model));
        }
        return EditScript.clustering(
                questions,
                phones,
                FlatStart.EMITTING_STATES,
                settings.get(Keys.MIN_OCCUPANCY),
                settings.get(Keys.TARGET_STATES) > 0 || TrainingOptions.choosesThreshold(settings)
                        ? variant.require(Stage.TIED).threshold()
                        : TrainingOptions.threshold(settings));
    }

    /**
     * HTK reads neither FLAC nor parts of recordings, so it gets features. Returns the script of the training speech.
     */
    private String writeFeatures(Path folder, Workers workers, Progress progress) {
        progress.describe(Messages.get("stage.computingFeatures"));
        Analysis stored = ParameterKind.asStored(variant.project().analysis());
        BiConsumer<Utterance, Features> write = (utterance, features) ->
                FeatureFile.of(features, stored, false, false).write(featuresOf(utterance.id(), folder));
        FeatureRun.forEach(inputs.usable(), new FeaturePipeline(stored), write, workers, progress);
        return HmmList.toText(inputs.training().stream()
                .map(entry -> nameOf(entry.id(), folder))
                .toList());
    }

    private static String nameOf(String id, Path folder) {
        return folder.relativize(featuresOf(id, folder)).toString().replace(File.separatorChar, '/');
    }

    private static Path featuresOf(String id, Path folder) {
        return FileNames.in(folder, "features/" + id + ".mfc");
    }

    private static Map<String, List<String>> each(
            Map<String, List<String>> labels, UnaryOperator<List<String>> change) {
        Map<String, List<String>> changed = new LinkedHashMap<>();
        labels.forEach((id, phones) -> changed.put(id, change.apply(phones)));
        return changed;
    }

    private static SortedSet<String> namesIn(Map<String, List<String>> labels) {
        return labels.values().stream().flatMap(List::stream).collect(Collectors.toCollection(TreeSet::new));
    }
}
