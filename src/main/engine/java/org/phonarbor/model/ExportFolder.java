package org.phonarbor.model;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.format.htk.HtkDictionary;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.format.htk.VqTable;
import org.phonarbor.format.julius.JuliusSetup;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.train.TiedMixtures;

/** Writes a model as a folder that {@link ModelFiles} reads back whole, and that HTK's HVite and Julius decode with. */
public final class ExportFolder {
    public static final String MONOPHONES = "monof";
    private static final String JULIUS_LIST = "julius.hmmlist";
    private static final String CROSS_WORD = "FORCECXTEXP = T\nALLOWXWRDEXP = T\n";
    private static final String WORD_INTERNAL = "FORCECXTEXP = T\nALLOWXWRDEXP = F\n";

    /** What an earlier export of another model may have left, and would be read with this one. */
    public static final List<String> OPTIONAL = List.of(
            ModelFolder.MODEL,
            ModelFolder.TRANSFORMED,
            ModelFolder.TRANSFORMS,
            ModelFolder.LABELLED,
            requireNonNull(ModelFolder.RULES.get(Keys.RULES)),
            requireNonNull(ModelFolder.RULES.get(Keys.OPTIONAL_RULES)),
            ModelFolder.CONTEXTS,
            BoundaryFile.NAME,
            VqTable.FILE,
            ExportedModel.TIED_FOR_JULIUS,
            JULIUS_LIST,
            JuliusSetup.CONFIGURATION);

    private final boolean oneWord;
    private final @Nullable Charset encoding;
    private final Set<String> warnings = new LinkedHashSet<>();

    /**
     * @param oneWord whether Julius is to expect one word in each utterance
     * @param encoding that of the model's spelling rules; null to guess it
     */
    public ExportFolder(boolean oneWord, @Nullable Charset encoding) {
        this.oneWord = oneWord;
        this.encoding = encoding;
    }

    /** What the user should know about what was written. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Writes only what {@link ModelFiles} reads, and returns the names. */
    List<String> writeOwn(TrainedModel model, Path folder) {
        ExportedModel exact = ExportedModel.of(model.hmms());
        String definitions =
                model.hmms().transforms().entries().isEmpty() ? ModelFolder.MODEL : ModelFolder.TRANSFORMED;
        exact.writeAs(folder.resolve(definitions));
        Map<String, String> texts = textsOf(model, exact.list());
        texts.keySet().removeAll(List.of(ExportedModel.LOGICAL, ExportedModel.PHYSICAL));
        texts.forEach((name, text) -> AtomicFile.writeText(folder.resolve(name), text));
        return Stream.concat(Stream.of(definitions), texts.keySet().stream()).toList();
    }

    /** Returns the names of what it wrote. */
    public List<String> write(TrainedModel model, Path folder) {
        AcousticModel hmms = model.hmms();
        ExportedModel exact = ExportedModel.of(hmms);
        String list = exact.list();
        Map<String, String> texts = textsOf(model, list);
        List<String> written = new ArrayList<>();
        if (!hmms.transforms().entries().isEmpty()) {
            exact.writeAs(folder.resolve(ModelFolder.TRANSFORMED));
            written.add(ModelFolder.TRANSFORMED);
        }
        Optional<TrainedModel> plain = model.folded();
        if (plain.isPresent()) {
            List<String> files =
                    (written.isEmpty() ? exact : ExportedModel.of(plain.get().hmms())).writeTo(folder);
            written.addAll(files);
            texts.putAll(forJulius(plain.get(), folder.resolve(files.get(files.size() - 1)), list));
        } else {
            warnings.add(Messages.get("stage.exportTransformed"));
        }
        texts.forEach((name, text) -> AtomicFile.writeText(folder.resolve(name), text));
        texts.keySet().stream().filter(name -> !written.contains(name)).forEach(written::add);
        if (TiedMixtures.isPhonetic(hmms)) {
            AcousticModel monophones =
                    TiedMixtures.monophonesOf(hmms, model.occupancy().get());
            float[] unknown = new float[monophones.states().size()];
            TrainedModel alone = new TrainedModel(
                    monophones,
                    model.analysis(),
                    BoundaryModel.NONE,
                    model.dictionary(),
                    () -> unknown,
                    model.conventions());
            write(alone, folder.resolve(MONOPHONES));
            written.add(MONOPHONES + "/");
        }
        return written;
    }

    private Map<String, String> textsOf(TrainedModel model, String list) {
        HmmSet hmms = model.hmms().hmms();
        Map<String, String> texts = ModelFolder.textsOf(model, Map.of(ModelFolder.LIST, list));
        // HHEd scripts load the trees by name, so the file is there even when it is empty.
        texts.putIfAbsent(ModelFolder.TREES, TreeFile.toText(model.hmms()));
        String expansion = hmms.isWordInternal() ? WORD_INTERNAL : hmms.isContextDependent() ? CROSS_WORD : "";
        texts.merge(ModelFolder.CONFIG, expansion + ConfigNotes.toText(model), String::concat);
        texts.put(ModelFolder.DICTIONARY, HtkDictionary.toText(model.dictionary(), hmms.phones()));
        if (model.dictionary().words().isEmpty()) {
            warnings.add(Messages.get("stage.exportNoDictionary"));
        }
        if (ExportedModel.hasPhysicalTriphones(hmms)) {
            texts.putAll(ExportedModel.triphoneLists(hmms.rules(), hmms.phones()));
        }
        for (Setting<String> setting : List.of(Keys.RULES, Keys.OPTIONAL_RULES)) {
            String rules = model.conventions().get(setting);
            if (rules != null) {
                texts.put(
                        requireNonNull(ModelFolder.RULES.get(setting)),
                        String.join("\n", TextFile.lines(Path.of(rules), encoding)) + "\n");
            }
        }
        HtkDictionary.labelledText(model.dictionary()).ifPresent(text -> texts.put(ModelFolder.LABELLED, text));
        return texts;
    }

    /** None, with a warning, if Julius cannot compute the features or score the states. */
    private Map<String, String> forJulius(TrainedModel model, Path definitions, String list) {
        Optional<String> obstacle = whyNotForJulius(model.hmms(), model.analysis());
        if (obstacle.isPresent()) {
            warnings.add(Messages.get(obstacle.get()));
            return Map.of();
        }
        if (model.analysis().frames().removeEcho() || model.analysis().cepstra().byRecording()) {
            warnings.add(Messages.get("stage.exportRoom"));
        }
        JuliusSetup julius = new JuliusSetup(model.hmms(), model.analysis(), model.dictionary(), oneWord);
        if (!julius.needsOwnNames()) {
            return julius.files(Folders.nameOf(definitions), ModelFolder.LIST);
        }
        Map<String, String> texts = new LinkedHashMap<>(julius.files(ExportedModel.TIED_FOR_JULIUS, JULIUS_LIST));
        String text = new String(BinaryFile.read(definitions), StandardCharsets.UTF_8);
        texts.put(ExportedModel.TIED_FOR_JULIUS, JuliusSetup.withOwnNames(text, false));
        texts.put(JULIUS_LIST, JuliusSetup.withOwnNames(list, true));
        return texts;
    }

    private static Optional<String> whyNotForJulius(AcousticModel hmms, Analysis analysis) {
        if (hmms.featureKind().equals("USER")) {
            return Optional.of("stage.exportUserKind");
        } else if ((hmms.hasUniversalCodebooks() && hmms.slices().size() > 1) || hmms.isDiscrete()) {
            return Optional.of("stage.exportCodebooks");
        } else if (analysis.spec().has(FeatureSpec.Part.PLP)) {
            return Optional.of("stage.exportPlp");
        } else if (analysis.spec().has(FeatureSpec.Part.LPCC)) {
            return Optional.of(analysis.filters().warp().factor() == 1 ? "stage.exportLpc" : "stage.exportWarpedLpc");
        }
        return Optional.empty();
    }
}
