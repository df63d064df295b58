package org.phonarbor.project;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.format.htk.StatsFile;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.format.htk.VqTable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmnet.HmNet;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.Toml;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.model.BoundaryFile;
import org.phonarbor.model.ExportedModel;
import org.phonarbor.model.HmNetFile;
import org.phonarbor.model.TransformFile;
import org.phonarbor.recipe.Stage;
import org.phonarbor.score.BoundaryScore;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/** One finished stage on the disk, as HTK files with a summary, the likelihoods and a log beside them. */
public final class StageFolder {
    public static final String MODEL = ExportedModel.MODEL;
    public static final String LIST = "hmmlist";
    public static final String TREES = "trees";
    public static final String CONTEXTS = "contexts";
    public static final String CONFIG = "config";
    public static final String STATS = "stats";
    public static final String LABELS = "labels.mlf";
    public static final String LOG = "log.txt";

    private static final String TRANSFORMS = "transforms.tsv";

    static final String SUMMARY = "stage.toml";
    private static final String LIKELIHOODS = "likelihoods.tsv";
    private static final List<String> COLUMNS = List.of("iteration", "training", "heldout", "frames", "skipped");
    private static final List<String> CHECKED = List.of(
            MODEL, LIST, TREES, CONTEXTS, STATS, LABELS, VqTable.FILE, TRANSFORMS, BoundaryFile.NAME, HmNetFile.NAME);

    private final Path folder;

    public StageFolder(Path folder) {
        this.folder = folder;
    }

    public StageSummary summary() {
        Toml toml = Toml.read(folder.resolve(SUMMARY));
        List<Iteration> iterations = Table.read(folder.resolve(LIKELIHOODS), COLUMNS).rows().stream()
                .map(row -> new Iteration(
                        (int) number(row.get("iteration")),
                        number(row.get("training")),
                        Decimals.parse(row.get("heldout")).orElse(Double.NaN),
                        (long) number(row.get("frames")),
                        (int) number(row.get("skipped"))))
                .toList();
        if (iterations.isEmpty() && !toml.get("stage").equals(Optional.of(Stage.IMPORTED))) {
            throw damaged(LIKELIHOODS);
        }
        UnaryOperator<String> value = key -> toml.get(key).orElse("");
        return new StageSummary(
                value.apply("stage"),
                value.apply("variant"),
                folder,
                (int) number(value.apply("states")),
                (int) number(value.apply("gaussians")),
                Decimals.parse(value.apply("threshold")).orElse(Double.NaN),
                number(value.apply("seconds")),
                iterations,
                toml.get("boundaries").isEmpty()
                        ? BoundaryScore.NONE
                        : new BoundaryScore(
                                (int) number(value.apply("boundaries")),
                                number(value.apply("boundaryError")),
                                number(value.apply("boundariesNear"))));
    }

    /** What it has learnt from the user's boundaries; nothing if it was trained without any. */
    public BoundaryModel boundaryModel() {
        return Toml.read(folder.resolve(SUMMARY))
                        .get("checksums", BoundaryFile.NAME)
                        .isEmpty()
                ? BoundaryModel.NONE
                : BoundaryFile.read(verified(BoundaryFile.NAME));
    }

    public AcousticModel model() {
        return modelOf(definitions());
    }

    /** The HMMs in a form that is quicker to read than their text, for {@link #modelFrom}. */
    public void writeDefinitions(OutputStream out) throws IOException {
        MmfWriter.writeBinary(definitions(), out);
    }

    public AcousticModel modelFrom(byte[] definitions) {
        return modelOf(MmfReader.read(folder.resolve(MODEL), definitions, () -> VqTable.read(verified(VqTable.FILE))));
    }

    private AcousticModel definitions() {
        return MmfReader.read(List.of(verified(MODEL)), () -> VqTable.read(verified(VqTable.FILE)));
    }

    private AcousticModel modelOf(AcousticModel definitions) {
        AcousticModel model = HmmList.read(verified(LIST), definitions);
        Toml summary = Toml.read(folder.resolve(SUMMARY));
        if (summary.get("checksums", CONTEXTS).isPresent()) {
            model = model.withHmms(
                    model.hmms().with(ContextRules.parse(TextFile.read(verified(CONTEXTS)), folder.resolve(CONTEXTS))));
        }
        if (summary.get("checksums", TRANSFORMS).isPresent()) {
            model = model.withTransforms(TransformFile.read(verified(TRANSFORMS)));
        }
        return summary.get("checksums", TREES).isPresent() ? TreeFile.read(verified(TREES), model) : model;
    }

    /** How its HMnet grew. Only the first stage of one has this. */
    public HmNet hmNet() {
        return HmNetFile.read(verified(HmNetFile.NAME));
    }

    /** What is wrong with its files, if anything. */
    Optional<Problem> damage() {
        try {
            Toml summary = Toml.read(folder.resolve(SUMMARY));
            CHECKED.stream()
                    .filter(name -> name.equals(MODEL)
                            || name.equals(LIST)
                            || summary.get("checksums", name).isPresent())
                    .forEach(this::verified);
            settings();
            return Optional.empty();
        } catch (InputException damaged) {
            return Optional.of(damaged.first());
        }
    }

    /** The model's phones, without reading it. */
    Set<String> phones() {
        return HmmList.phonesIn(verified(LIST));
    }

    /** The frames of each state in the last iteration. */
    public float[] occupancy(AcousticModel model) {
        return StatsFile.read(verified(STATS), model);
    }

    /** The settings that it was trained with, apart from paths. */
    public Settings settings() {
        Settings settings = Settings.DEFAULTS;
        for (Map.Entry<List<String>, String> value :
                Toml.read(folder.resolve(SUMMARY)).values().entrySet()) {
            List<String> path = value.getKey();
            if (path.get(0).equals("settings")) {
                try {
                    settings = settings.withText(
                            Keys.named(String.join(".", path.subList(1, path.size()))), value.getValue());
                } catch (InputException changed) {
                    throw damaged(SUMMARY);
                }
            }
        }
        return settings;
    }

    /** Whether it was trained by a version that knew no marks, tiers or timed tables. */
    boolean predatesMarks() {
        return Toml.read(folder.resolve(SUMMARY))
                .get("settings", Keys.EVENTS.section(), "events")
                .isEmpty();
    }

    public String log() {
        return TextFile.read(folder.resolve(LOG));
    }

    /** The phones that realignment chose, by utterance. Only that stage has them. */
    public Map<String, List<String>> labels() {
        return MlfFile.read(verified(LABELS));
    }

    String config() {
        return TextFile.read(folder.resolve(CONFIG));
    }

    public void writeModel(AcousticModel model) {
        AtomicFile.write(folder.resolve(MODEL), out -> MmfWriter.writeText(model, out));
        writeText(LIST, HmmList.toText(model.hmms()));
        if (model.isDiscrete()) {
            writeText(VqTable.FILE, VqTable.toText(model));
        }
        if (!model.hmms().rules().statements().isEmpty()) {
            writeText(CONTEXTS, model.hmms().rules().text());
        }
        if (!model.transforms().entries().isEmpty()) {
            writeText(TRANSFORMS, TransformFile.toText(model.transforms()));
        }
        if (!model.hmms().trees().isEmpty()) {
            writeText(TREES, TreeFile.toText(model));
        }
    }

    public void writeText(String name, String text) {
        AtomicFile.writeText(folder.resolve(name), text);
    }

    /** Goes last, because it records the checksums of the other files. */
    public void writeSummary(StageSummary summary, Settings settings) {
        StringBuilder table = new StringBuilder(String.join("\t", COLUMNS) + "\n");
        for (Iteration iteration : summary.iterations()) {
            table.append(String.format(
                    Locale.ROOT,
                    "%d\t%.6f\t%s\t%d\t%d\n",
                    iteration.number(),
                    iteration.training(),
                    iteration.hasHeldOut() ? Decimals.fixed(iteration.heldOut(), 6) : "",
                    iteration.frames(),
                    iteration.skipped()));
        }
        writeText(LIKELIHOODS, table.toString());
        StringBuilder text = new StringBuilder("stage = " + Toml.quoted(summary.name()) + "\nstates = "
                + summary.states() + "\ngaussians = " + summary.gaussians() + "\n");
        if (!summary.builtBy().isEmpty()) {
            text.append("variant = ").append(Toml.quoted(summary.builtBy())).append('\n');
        }
        if (!Double.isNaN(summary.threshold())) {
            text.append("threshold = ")
                    .append(Decimals.plain(summary.threshold()))
                    .append('\n');
        }
        BoundaryScore score = summary.boundaries();
        if (score.boundaries() > 0) {
            text.append("boundaries = " + score.boundaries() + "\nboundaryError = " + Decimals.plain(score.meanMs())
                    + "\nboundariesNear = " + Decimals.plain(score.percentNear()) + "\n");
        }
        text.append("seconds = ").append(Decimals.fixed(summary.seconds(), 3)).append("\n\n[checksums]\n");
        CHECKED.stream()
                .filter(name -> Files.exists(folder.resolve(name)))
                .forEach(name -> text.append(Toml.quoted(name))
                        .append(" = ")
                        .append(Toml.quoted(checksumOf(name)))
                        .append('\n'));
        text.append("\n[settings]\n");
        Keys.all().stream()
                .filter(setting -> setting.form() != Setting.Form.FILE && setting.form() != Setting.Form.FOLDER)
                .filter(setting -> setting.scope() != Setting.Scope.USE)
                .forEach(setting -> text.append(setting.key())
                        .append(" = ")
                        .append(ProjectFile.valueOf(settings, setting))
                        .append('\n'));
        writeText(SUMMARY, text.toString());
    }

    private Path verified(String name) {
        if (!Files.exists(folder.resolve(name))
                || !Toml.read(folder.resolve(SUMMARY))
                        .get("checksums", name)
                        .orElse("")
                        .equals(checksumOf(name))) {
            throw damaged(name);
        }
        return folder.resolve(name);
    }

    private String checksumOf(String name) {
        byte[] bytes = BinaryFile.read(folder.resolve(name));
        return HexFormat.of().toHexDigits(CheckedBytes.checksum(bytes, bytes.length));
    }

    private double number(String text) {
        return Decimals.parse(text).orElseThrow(() -> damaged(SUMMARY));
    }

    private InputException damaged(String name) {
        return Problem.of("stage.damaged", Folders.nameOf(folder))
                .in(folder.resolve(name))
                .toException();
    }
}
