package org.phonarbor.use;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.cache.Cache;
import org.phonarbor.cache.CacheKey;
import org.phonarbor.cache.FileStamp;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.Messages;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;

/**
 * Keeps the model that a project aligns with. Which stage that is, and whether it is stale, depends on the project's
 * whole corpus. To align other recordings, that corpus is read only if a file has changed.
 */
public final class ModelCache {
    private static final Cache.Codec<List<String>> TEXTS =
            new Cache.Codec<>(ModelCache::writeTexts, ModelCache::readTexts);

    private ModelCache() {}

    public static ReadyModel toAlign(Project project, Optional<String> stage, Workers workers, Progress progress) {
        Cache cache = project.cache();
        String name = "models/"
                + new Fingerprint().add(project.variantName() + " " + stage).finish();
        Setup setup = Setup.of(project, () -> Variant.read(project, workers, progress));
        Cache.Codec<ReadyModel> codec = new Cache.Codec<>(ModelCache::write, in -> read(in, project, setup));
        List<String> knownLinks =
                cache.last(name + ".links", TEXTS).map(Cache.Entry::value).orElse(List.of());
        String key = keyOf(project, knownLinks);
        return cache.find(name, key, codec).orElseGet(() -> {
            Variant variant = setup.variant().orElseThrow();
            ReadyModel model = ReadyModel.of(variant.stageFor(Use.ALIGNING, stage));
            List<String> links = linksOf(variant);
            if (!links.equals(knownLinks)) {
                cache.put(name + ".links", key, TEXTS, links);
            } else if (isStorable(model.trained())
                    && variant.inputs().obstacles().isEmpty()) {
                cache.put(name, key, codec, model);
            }
            return model;
        });
    }

    /** The binary form would bring a discrete model back as one of mixtures. */
    private static boolean isStorable(TrainedModel model) {
        return model.dictionary().isStorable() && !model.hmms().isDiscrete();
    }

    private static String keyOf(Project project, List<String> links) {
        CacheKey key = new CacheKey().add(Messages.language()).add(project.folder());
        Path cache = project.cache().folder();
        // Saved alignments lie in the project as often as not, and decide nothing.
        Set<Path> outputs = new HashSet<>(Set.of(cache, project.folder().resolve("alignments")));
        Folders.list(project.folder()).stream()
                .filter(folder -> Files.exists(folder.resolve(AlignmentFiles.CONFIDENCE)))
                .forEach(outputs::add);
        // A correction is stored by moving a file into its folder, so the folder's own stamp stands for thousands.
        for (Path many : Folders.list(project.folder().resolve("corrections"))) {
            if (Files.isDirectory(many)) {
                key.add(FileStamp.of(many));
                outputs.add(many);
            }
        }
        key.addTree(project.folder(), outputs::contains);
        for (Setting<?> setting : Keys.all()) {
            key.add(project.settings().text(setting));
            if (setting.scope() != Setting.Scope.USE) {
                project.pathOf(setting).ifPresent(path -> key.addTree(path, cache::equals));
            }
        }
        links.forEach(file -> key.addTree(Path.of(file), cache::equals));
        return key.finish();
    }

    /** The files outside the corpus folder that its lists and transcripts lead to. */
    private static List<String> linksOf(Variant variant) {
        Corpus corpus = variant.inputs().corpus();
        Path folder = corpus.folder().toAbsolutePath().normalize();
        return corpus.utterances().stream()
                .flatMap(each ->
                        Stream.of(each.recording().file(), each.transcript().file()))
                .map(file -> file.toAbsolutePath().normalize())
                .filter(file -> !file.startsWith(folder))
                .map(Path::toString)
                .distinct()
                .toList();
    }

    private static void write(ReadyModel model, DataOutputStream out) throws IOException {
        Path folder = requireNonNull(model.stage()).folder();
        out.writeUTF(Folders.nameOf(folder));
        out.writeUTF(model.reason());
        writeTexts(model.warnings(), out);
        model.trained().dictionary().writeTo(out);
        MmfWriter.writeBinary(new StageFolder(folder).definitions(), out);
    }

    private static ReadyModel read(DataInputStream in, Project project, Setup setup) throws IOException {
        StageFolder folder = new StageFolder(project.models().resolve(in.readUTF()));
        String reason = in.readUTF();
        List<String> warnings = readTexts(in);
        Lexicon dictionary = Lexicon.readFrom(in, CorpusSettings.orthographyOf(project.settings()));
        return ReadyModel.of(setup, folder, folder.modelFrom(in.readAllBytes()), dictionary)
                .chosenFor(reason, warnings);
    }

    private static void writeTexts(List<String> texts, DataOutputStream out) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            out.writeUTF(text);
        }
    }

    private static List<String> readTexts(DataInputStream in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            texts.add(in.readUTF());
        }
        return texts;
    }
}
