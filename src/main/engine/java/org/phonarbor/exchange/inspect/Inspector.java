package org.phonarbor.exchange.inspect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.layout.CorpusReader;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.format.htk.FeatureFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.VqTable;
import org.phonarbor.format.julius.BinHmm;
import org.phonarbor.format.praat.BinaryTextGrid;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Problem;
import org.phonarbor.model.ModelCard;
import org.phonarbor.model.ModelFile;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.model.StoredPairs;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.StageStatus;
import org.phonarbor.recipe.TrainingInputs;

/** Tells by its content what a file or folder is, and reads it with the reader that training would use. */
public final class Inspector {
    private static final int HEAD_BYTES = 16;

    private Inspector() {}

    public static Description describe(Path path, Progress progress) {
        if (Project.existsAt(path)) {
            return project(Project.open(path), progress);
        }
        if (Files.isDirectory(path)) {
            return Files.exists(path.resolve("hmmdefs"))
                    ? model("modelFolder", ModelFiles.of(path).hmms())
                    : corpus(path, progress);
        }
        if (ModelFile.isNamed(path)) {
            Description described = model("modelFile", ModelFiles.of(path).hmms());
            for (Map.Entry<String, String> fact : ModelFile.cardOf(path)
                    .map(ModelCard::facts)
                    .orElse(Map.of())
                    .entrySet()) {
                described = described.with(
                        "card" + Character.toUpperCase(fact.getKey().charAt(0))
                                + fact.getKey().substring(1),
                        fact.getValue());
            }
            return described;
        }
        byte[] head = BinaryFile.head(path, HEAD_BYTES);
        String name = Folders.nameOf(path).toLowerCase(Locale.ROOT);
        if (AudioFile.isReadable(path) || AudioFile.isSoundExtension(name.substring(name.lastIndexOf('.') + 1))) {
            return audio(path);
        }
        if (FeatureFile.isHeader(head)) {
            return features(FeatureFile.read(path));
        }
        if (StoredPairs.isAt(path)) {
            StoredPairs pairs = StoredPairs.read(path);
            return new Description("pairs")
                    .with("features", pairs.signature())
                    .with("utterances", pairs.heard().size())
                    .with("pairs", pairs.sums().pairs())
                    .with("phones", List.copyOf(pairs.sums().phones().keySet()));
        }
        if (VqTable.isAt(path)) {
            List<List<Gaussian>> streams = VqTable.read(path);
            return new Description("vqTable")
                    .with("streams", streams.size())
                    .with("codes", streams.stream().map(List::size).toList());
        }
        if (BinaryTextGrid.isAt(path)) {
            return TextInspector.grid(path);
        }
        if (name.matches(".+\\.(eaf|srt|vtt|cha|xlsx)")) {
            return timedTranscript(path);
        }
        byte[] bytes = BinaryFile.readUnpacked(path);
        if (BinHmm.isBinHmm(bytes)) {
            return model("juliusModel", BinHmm.read(path, bytes).model());
        }
        if (MmfReader.isModel(bytes)) {
            return model("model", MmfReader.read(path, bytes));
        }
        return TextInspector.describe(path);
    }

    private static Description project(Project project, Progress progress) {
        TrainingInputs inputs = ProjectInputs.read(project, Workers.allCores(), progress);
        Map<StageStatus.State, List<String>> stages = StageStatus.of(project, inputs).stream()
                .collect(Collectors.groupingBy(
                        StageStatus::state,
                        Collectors.mapping(status -> status.stage().name(), Collectors.toList())));
        Function<StageStatus.State, List<String>> named = state -> stages.getOrDefault(state, List.of());
        return speech(new Description("project"), inputs.corpus())
                .with("features", project.analysis().spec().toString())
                .with("findings", inputs.findings().size())
                .with("done", named.apply(StageStatus.State.DONE))
                .with("stale", named.apply(StageStatus.State.STALE))
                .with("interrupted", named.apply(StageStatus.State.INTERRUPTED))
                .with("notBuilt", named.apply(StageStatus.State.NOT_BUILT));
    }

    private static Description corpus(Path folder, Progress progress) {
        CorpusFiles files = CorpusFiles.scan(folder, false, progress);
        Corpus corpus = CorpusReader.read(files, sound -> Recording.examine(sound, null), Workers.allCores(), progress);
        if (corpus.utterances().isEmpty() && corpus.findings().isEmpty()) {
            throw Problem.of("inspect.emptyFolder").in(folder).toException();
        }
        return speech(new Description("corpus"), corpus)
                .with("findings", corpus.findings().size());
    }

    /** A transcript by itself, read as if for a recording of any length. */
    private static Description timedTranscript(Path file) {
        Listing listing = CorpusFiles.readAlone(file);
        List<String> tiers =
                listing.tiers().stream().map(CorpusForm.TierUse::name).toList();
        int speakers = Groups.inOrder(listing.entries(), Listing.Entry::speaker).size();
        return new Description("transcripts")
                .with("utterances", listing.entries().size())
                .with("speakers", speakers)
                .with("tiers", tiers);
    }

    private static Description speech(Description description, Corpus corpus) {
        List<Utterance> all = corpus.utterances();
        return description
                .with("utterances", all.size())
                .with("speakers", corpus.speakers().size())
                .with("seconds", all.stream().mapToDouble(Utterance::seconds).sum());
    }

    private static Description model(String kind, AcousticModel model) {
        return new Description(kind)
                .with("parameterKind", model.featureKind())
                .with("dimension", model.dimension())
                .with("names", model.hmms().named().size())
                .with("hmms", new HashSet<>(model.hmms().named().values()).size())
                .with("states", model.states().size())
                .with("gaussians", model.gaussianCount())
                .with("streams", model.slices().size())
                .with("codebooks", model.codebooks().size())
                .with("phones", List.copyOf(model.hmms().phones()));
    }

    private static Description audio(Path file) {
        AudioInfo info = Recording.examine(file, null).info();
        return new Description("audio")
                .with("format", info.format())
                .with("sampleRate", info.sampleRate())
                .with("channels", info.channels())
                .with("bits", info.bitsPerSample())
                .with("samples", info.samples())
                .with("seconds", info.seconds());
    }

    public static Description features(FeatureFile file) {
        return new Description("features")
                .with("parameterKind", file.kind().toString())
                .with("frames", file.features().frames())
                .with("dimension", file.features().dimension())
                .with("shiftMs", file.period() / 1e4);
    }
}
