package org.phonarbor.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.format.htk.VqTable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmnet.HmNet;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Checksums;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.Toml;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.model.BoundaryFile;
import org.phonarbor.model.ConfigNotes;
import org.phonarbor.model.HmNetFile;
import org.phonarbor.model.ModelFolder;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.recipe.Stage;
import org.phonarbor.score.BoundaryScore;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/** One finished stage on the disk, as HTK files with a summary, the likelihoods and a log beside them. */
public final class StageFolder {
    public static final String LABELS = "labels.mlf";
    public static final String LOG = "log.txt";
    static final String SUMMARY = "stage.toml";
    private static final String LIKELIHOODS = "likelihoods.tsv";
    private static final List<String> COLUMNS = List.of("iteration", "training", "heldout", "frames", "skipped");
    private static final List<String> REQUIRED = List.of(ModelFolder.MODEL, ModelFolder.LIST, ModelFolder.STATS);
    private static final List<String> CHECKED = List.of(
            ModelFolder.MODEL,
            ModelFolder.LIST,
            ModelFolder.TREES,
            ModelFolder.CONTEXTS,
            ModelFolder.STATS,
            LABELS,
            VqTable.FILE,
            ModelFolder.TRANSFORMS,
            BoundaryFile.NAME,
            HmNetFile.NAME);

    private final Path folder;
    private final ModelFolder parts = new ModelFolder(this::part);
    private @Nullable Toml summaryFile;

    public StageFolder(Path folder) {
        this.folder = folder;
    }

    public StageSummary summary() {
        List<Iteration> iterations = new ArrayList<>();
        for (Table.Row row : Table.read(folder.resolve(LIKELIHOODS), COLUMNS).rows()) {
            iterations.add(new Iteration(
                    (int) number(row.get("iteration")),
                    number(row.get("training")),
                    Decimals.parse(row.get("heldout")).orElse(Double.NaN),
                    (long) number(row.get("frames")),
                    (int) number(row.get("skipped"))));
        }
        if (iterations.isEmpty() && !value("stage").equals(Stage.IMPORTED)) {
            throw damaged(LIKELIHOODS);
        }
        BoundaryScore boundaries = value("boundaries").isEmpty()
                ? BoundaryScore.NONE
                : new BoundaryScore(
                        (int) number(value("boundaries")),
                        number(value("boundaryError")),
                        number(value("boundariesNear")));
        return new StageSummary(
                value("stage"),
                value("variant"),
                folder,
                (int) number(value("states")),
                (int) number(value("gaussians")),
                Decimals.parse(value("threshold")).orElse(Double.NaN),
                number(value("seconds")),
                List.copyOf(iterations),
                boundaries);
    }

    /** Its HMMs as training left them, with the transform of each training speaker. */
    public AcousticModel model() {
        return parts.completed(definitions());
    }

    public AcousticModel definitions() {
        return MmfReader.read(List.of(verified(ModelFolder.MODEL)), this::centroids);
    }

    /** Its HMMs from a copy of the definitions, such as a binary one that is quicker to read. */
    public AcousticModel modelFrom(byte[] definitions) {
        return parts.completed(MmfReader.read(folder.resolve(ModelFolder.MODEL), definitions, this::centroids));
    }

    /** The whole model around its HMMs. {@code settings} have its analysis. */
    public TrainedModel around(AcousticModel hmms, Lexicon dictionary, Settings settings) {
        return parts.around(
                hmms, AnalysisSettings.analysisOf(settings), dictionary, ConfigNotes.conventionsIn(settings));
    }

    /** How its HMnet grew. Only the first stage of one has this. */
    public HmNet hmNet() {
        return HmNetFile.read(verified(HmNetFile.NAME));
    }

    /** What is wrong with its files, if anything. */
    Optional<Problem> damage() {
        try {
            CHECKED.forEach(this::part);
            settings();
            return Optional.empty();
        } catch (InputException damaged) {
            return Optional.of(damaged.first());
        }
    }

    /** The model's phones, without reading it. */
    Set<String> phones() {
        return HmmList.phonesIn(verified(ModelFolder.LIST));
    }

    /** The frames of each state in the last iteration. */
    public float[] occupancy(AcousticModel model) {
        return parts.occupancy(model);
    }

    /** The settings that it was trained with, apart from paths. */
    public Settings settings() {
        Settings settings = Settings.BASELINE;
        for (Map.Entry<List<String>, String> value : summaryFile().values().entrySet()) {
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

    public String log() {
        return TextFile.read(folder.resolve(LOG));
    }

    /** The phones that realignment chose, by utterance. Only that stage has them. */
    public Map<String, List<String>> labels() {
        return MlfFile.read(verified(LABELS));
    }

    /**
     * Writes a whole model. Its dictionary is the project's, and so is not among the files.
     *
     * @param records further texts by file name, such as the log
     */
    void write(TrainedModel model, Map<String, String> records, StageSummary summary, Settings settings) {
        AtomicFile.write(folder.resolve(ModelFolder.MODEL), out -> MmfWriter.writeText(model.hmms(), out));
        Map<String, String> texts = ModelFolder.textsOf(model, records);
        List<List<String>> rows =
                summary.iterations().stream().map(StageFolder::rowOf).toList();
        texts.put(LIKELIHOODS, Table.toText(COLUMNS, rows));
        texts.forEach((name, text) -> AtomicFile.writeText(folder.resolve(name), text));
        // The summary goes last, because it records the checksums of the other files.
        AtomicFile.writeText(folder.resolve(SUMMARY), textOf(summary, settings));
    }

    private static List<String> rowOf(Iteration iteration) {
        return List.of(
                Integer.toString(iteration.number()),
                Decimals.fixed(iteration.training(), 6),
                iteration.hasHeldOut() ? Decimals.fixed(iteration.heldOut(), 6) : "",
                Long.toString(iteration.frames()),
                Integer.toString(iteration.skipped()));
    }

    private String textOf(StageSummary summary, Settings settings) {
        List<String> lines = new ArrayList<>();
        lines.add("stage = " + Toml.quoted(summary.name()));
        lines.add("states = " + summary.states());
        lines.add("gaussians = " + summary.gaussians());
        if (!summary.builtBy().isEmpty()) {
            lines.add("variant = " + Toml.quoted(summary.builtBy()));
        }
        if (!Double.isNaN(summary.threshold())) {
            lines.add("threshold = " + Decimals.plain(summary.threshold()));
        }
        BoundaryScore score = summary.boundaries();
        if (score.boundaries() > 0) {
            lines.add("boundaries = " + score.boundaries());
            lines.add("boundaryError = " + Decimals.plain(score.meanMs()));
            lines.add("boundariesNear = " + Decimals.plain(score.percentNear()));
        }
        lines.add("seconds = " + Decimals.fixed(summary.seconds(), 3));
        lines.add("\n[checksums]");
        for (String name : CHECKED) {
            if (Files.exists(folder.resolve(name))) {
                lines.add(Toml.quoted(name) + " = " + Toml.quoted(checksumOf(name)));
            }
        }
        lines.add("\n[settings]");
        for (Setting<?> setting : Keys.all()) {
            boolean isPath = setting.form() == Setting.Form.FILE || setting.form() == Setting.Form.FOLDER;
            if (!isPath && setting.scope() != Setting.Scope.USE) {
                lines.add(setting.key() + " = " + ProjectFile.valueOf(settings, setting));
            }
        }
        return String.join("\n", lines) + "\n";
    }

    private List<List<Gaussian>> centroids() {
        return VqTable.read(verified(VqTable.FILE));
    }

    /** A stage has the files whose checksums it records. */
    private Optional<Path> part(String name) {
        return REQUIRED.contains(name) || summaryFile().get("checksums", name).isPresent()
                ? Optional.of(verified(name))
                : Optional.empty();
    }

    private Path verified(String name) {
        if (!Files.exists(folder.resolve(name))
                || !summaryFile().get("checksums", name).orElse("").equals(checksumOf(name))) {
            throw damaged(name);
        }
        return folder.resolve(name);
    }

    private String checksumOf(String name) {
        return HexFormat.of().toHexDigits((int) Checksums.of(folder.resolve(name)));
    }

    private synchronized Toml summaryFile() {
        if (summaryFile == null) {
            summaryFile = Toml.read(folder.resolve(SUMMARY));
        }
        return summaryFile;
    }

    private String value(String key) {
        return summaryFile().get(key).orElse("");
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
