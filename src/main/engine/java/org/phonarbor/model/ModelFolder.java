package org.phonarbor.model;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.StatsFile;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.format.htk.VqTable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;

/**
 * The files that hold a {@link TrainedModel} beside its definitions, in a stage and in an export alike.
 *
 * @param files finds each by its name, if it is there
 */
public record ModelFolder(Function<String, Optional<Path>> files) {
    public static final String MODEL = "hmmdefs";
    public static final String LIST = "hmmlist";
    public static final String TREES = "trees";
    public static final String CONTEXTS = "contexts";
    public static final String CONFIG = "config";
    public static final String STATS = "stats";
    public static final String TRANSFORMS = "transforms.tsv";
    public static final String DICTIONARY = "dictionary";

    /** The dictionary with its own labels and probabilities. The other has the phones of the HMMs, as HTK needs. */
    public static final String LABELLED = "labelled.dict";

    /** The files of rules, by the settings that name them. */
    public static final Map<Setting<String>, String> RULES =
            Map.of(Keys.RULES, "spelling-rules", Keys.OPTIONAL_RULES, "optional-rules");

    /** HMMs that score transformed frames. Under the usual name, another program would take them for plain ones. */
    public static final String TRANSFORMED = "transformed.hmmdefs";

    /** Adds the parts of a model to some texts by file name, where those lack them. */
    public static Map<String, String> textsOf(TrainedModel model, Map<String, String> given) {
        AcousticModel hmms = model.hmms();
        Map<String, String> texts = new LinkedHashMap<>(given);
        texts.computeIfAbsent(LIST, name -> HmmList.toText(hmms.hmms()));
        texts.put(CONFIG, HtkConfig.toText(model.analysis(), hmms.isDiscrete()));
        float[] occupancy = model.occupancy().get();
        texts.computeIfAbsent(STATS, name -> StatsFile.toText(hmms, hmm -> 0, state -> occupancy[state]));
        if (!hmms.hmms().trees().isEmpty()) {
            texts.put(TREES, TreeFile.toText(hmms));
        }
        if (!hmms.hmms().rules().statements().isEmpty()) {
            texts.put(CONTEXTS, hmms.hmms().rules().text());
        }
        if (hmms.isDiscrete()) {
            texts.put(VqTable.FILE, VqTable.toText(hmms));
        }
        if (!hmms.transforms().entries().isEmpty()) {
            texts.put(TRANSFORMS, TransformFile.toText(hmms.transforms()));
        }
        if (!model.boundaries().isEmpty()) {
            texts.put(BoundaryFile.NAME, BoundaryFile.toText(model.boundaries()));
        }
        return texts;
    }

    /** HMMs as their definitions give them, with the names, rules, transforms and trees of the other files. */
    public AcousticModel completed(AcousticModel definitions) {
        AcousticModel model =
                files.apply(LIST).map(file -> HmmList.read(file, definitions)).orElse(definitions);
        Optional<Path> contexts = files.apply(CONTEXTS);
        if (contexts.isPresent()) {
            model = model.withHmms(
                    model.hmms().with(ContextRules.parse(TextFile.read(contexts.get()), contexts.get())));
        }
        Optional<Path> transforms = files.apply(TRANSFORMS);
        if (transforms.isPresent()) {
            model = model.withTransforms(TransformFile.read(transforms.get(), model.dimension()));
        }
        Optional<Path> trees = files.apply(TREES);
        return trees.isPresent() ? TreeFile.read(trees.get(), model) : model;
    }

    /** The whole model around its completed HMMs. It takes no transform of a single training speaker. */
    public TrainedModel around(
            AcousticModel hmms, Analysis analysis, Lexicon dictionary, Map<Setting<?>, String> conventions) {
        return new TrainedModel(
                hmms.withTransforms(hmms.transforms().shared()),
                analysis,
                files.apply(BoundaryFile.NAME).map(BoundaryFile::read).orElse(BoundaryModel.NONE),
                dictionary,
                () -> occupancy(hmms),
                conventions);
    }

    /** The frames of each state in the last iteration. */
    public float[] occupancy(AcousticModel hmms) {
        return files.apply(STATS)
                .map(file -> StatsFile.read(file, hmms))
                .orElseGet(() -> new float[hmms.states().size()]);
    }
}
