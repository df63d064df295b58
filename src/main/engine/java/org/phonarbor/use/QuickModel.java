package org.phonarbor.use;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.cache.FileStamps;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.HeldOut;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.AlignmentStage;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.QuestionSource;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/**
 * A project's model and dictionary as aligning other recordings needs them, kept in the cache. Which stage is used, and
 * whether it is stale, depends on the project's whole corpus. That is read only if a file has changed since.
 *
 * @param reason why the project chose the stage; empty if it did not
 */
public record QuickModel(ReadyModel model, String reason) {
    /** @param flags the command's own settings, which the result does not have yet */
    public static QuickModel of(
            Project project,
            @Nullable String stage,
            UnaryOperator<Settings> flags,
            Workers workers,
            Progress progress) {
        Path file = project.cache()
                .resolve("quick")
                .resolve(new Fingerprint()
                        .add(project.variantName())
                        .add(String.valueOf(stage))
                        .finish());
        boolean wanted = needsNoCorpus(flags.apply(project.settings()));
        Optional<QuickModel> kept =
                wanted ? CheckedBytes.read(file, in -> read(in, project)).flatMap(found -> found) : Optional.empty();
        if (kept.isPresent() && needsNoCorpus(flags.apply(kept.get().model.settings()))) {
            return kept.get();
        }
        long start = System.currentTimeMillis();
        Variant variant =
                Variant.read(Project.open(project.folder()).variant(project.variantName()), workers, progress);
        QuickModel whole = whole(variant, stage);
        if (wanted
                && whole.model.dictionary().isStorable()
                && variant.inputs().obstacles().isEmpty()) {
            whole.keep(variant, file, start);
        }
        return whole;
    }

    /** The model with all the project's inputs. */
    public static QuickModel whole(Variant variant, @Nullable String stage) {
        return new QuickModel(
                ReadyModel.of(variant, stage),
                AlignmentStage.of(variant)
                        .filter(chosen -> stage == null)
                        .map(AlignmentStage::reason)
                        .orElse(""));
    }

    private static boolean needsNoCorpus(Settings settings) {
        return !settings.isDefault(Keys.ALIGN_CORPUS)
                && settings.isDefault(Keys.REFERENCE)
                && settings.isDefault(Keys.ALIGN_CORRELATION);
    }

    private void keep(Variant variant, Path file, long start) {
        Path folder = requireNonNull(model.stage()).folder();
        try {
            FileStamps sources = sourcesOf(variant);
            CheckedBytes.write(file, out -> {
                out.writeUTF(readerOf(variant.project()));
                sources.writeTo(out);
                out.writeUTF(Folders.nameOf(folder));
                out.writeUTF(reason);
                out.writeUTF(String.join("\0", model.warnings()));
                model.dictionary().writeTo(out);
                new StageFolder(folder).writeDefinitions(out);
                if (sources.changedSince(start)) {
                    throw new IOException("changed meanwhile");
                }
            });
        } catch (InputException readOnlyOrChanged) {
            // The project is read in full again the next time.
        }
    }

    private static FileStamps sourcesOf(Variant variant) {
        Project project = variant.project();
        Set<Path> results = Stream.of(project.cache(), project.folder().resolve("alignments"))
                .map(path -> path.toAbsolutePath().normalize())
                .collect(Collectors.toSet());
        FileStamps sources = new FileStamps();
        Set<Path> outputs = new HashSet<>(results);
        Folders.list(project.folder().toAbsolutePath().normalize()).stream()
                .filter(folder -> Files.exists(folder.resolve(AlignmentFiles.CONFIDENCE)))
                .forEach(outputs::add);
        sources.addTree(project.folder(), outputs);
        Keys.all().stream()
                .filter(setting -> setting.scope() != Setting.Scope.USE)
                .flatMap(setting -> project.pathOf(setting).stream())
                .forEach(path -> sources.addTree(path, results));
        for (Utterance utterance : variant.inputs().corpus().utterances()) {
            sources.add(utterance.recording().file());
            sources.add(utterance.transcript().file());
        }
        return sources;
    }

    /** A copy of the project has other files. */
    private static String readerOf(Project project) {

        return new Fingerprint()
                .add(FileStamps.ofProgram()
                        + Messages.language()
                        + project.folder().toAbsolutePath())
                .finish();
    }

    private static Optional<QuickModel> read(DataInputStream in, Project project) throws IOException {
        if (!in.readUTF().equals(readerOf(project)) || !FileStamps.areUnchanged(in)) {
            return Optional.empty();
        }
        StageFolder folder = new StageFolder(project.models().resolve(in.readUTF()));
        String reason = in.readUTF();
        List<String> warnings = Arrays.stream(in.readUTF().split("\0", -1))
                .filter(text -> !text.isEmpty())
                .toList();
        Lexicon lexicon = Lexicon.readFrom(in, CorpusSettings.orthographyOf(project.settings()));
        ProjectInputs wordsAlone = new ProjectInputs(
                new Corpus(project.folder(), List.of(), Map.of(), List.of()),
                lexicon,
                new CheckedCorpus(List.of(), new TreeMap<>(), List.of()),
                new HeldOut(new TreeSet<>(), Set.of()),
                QuestionSource.clustered(),
                List.of());
        ReadyModel ready = ReadyModel.of(
                new Variant(project, wordsAlone, List.of()),
                folder.summary(),
                folder.modelFrom(in.readAllBytes()),
                folder.settings());
        return Optional.of(new QuickModel(
                new ReadyModel(ready.model(), ready.setup(), lexicon, ready.stage(), warnings, ready.boundaries()),
                reason));
    }
}
