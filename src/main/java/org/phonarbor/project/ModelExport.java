package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.HtkDictionary;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** Writes a stage as a folder that HTK's HVite decodes with. */
public final class ModelExport {
    private static final String CROSS_WORD = "FORCECXTEXP = T\nALLOWXWRDEXP = T\n";

    private ModelExport() {}

    /** What was written, and what the user should know about it. */
    public record Result(String stage, Path folder, List<String> files, List<String> warnings) {}

    /** Exports a stage; for null, the last that is up to date or, if none is, the last there is. */
    public static Result run(Project project, @Nullable String stage, Path folder, Progress progress) {
        if (folder.toAbsolutePath().normalize().startsWith(project.models())) {
            throw Problem.of("stage.exportInside").in(folder).toException();
        }
        ProjectInputs inputs = ProjectInputs.read(project, Workers.allCores(), progress.part(0, 0.5));
        StageStatus status = Variant.of(project, inputs).stored(stage);
        StageFolder stored = new StageFolder(requireNonNull(status.summary()).folder());
        progress.describe(Messages.get("stage.exporting", status.stage().name()));
        List<String> warnings = new ArrayList<>();
        if (status.state() != StageStatus.State.DONE) {
            warnings.add(Messages.get("stage.exportStale", status.stage().name()));
        }
        AcousticModel trained = stored.model();
        AcousticModel model = trained.withHmms(trained.hmms().withEveryTriphone());
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put(StageFolder.LIST, HmmList.toText(model.hmms()));
        texts.put(StageFolder.TREES, TreeFile.toText(model));
        texts.put(StageFolder.CONFIG, configOf(stored, model, warnings));
        texts.put("dictionary", dictionaryOf(inputs.lexicon(), model, warnings));
        progress.checkCancelled();
        AtomicFile.write(folder.resolve(StageFolder.MODEL), out -> MmfWriter.writeText(model, out));
        texts.forEach((name, text) -> AtomicFile.writeText(folder.resolve(name), text));
        progress.report(1);
        return new Result(
                status.stage().name(),
                folder,
                Stream.concat(Stream.of(StageFolder.MODEL), texts.keySet().stream())
                        .toList(),
                List.copyOf(warnings));
    }

    private static String configOf(StageFolder stored, AcousticModel model, List<String> warnings) {
        if (model.featureKind().equals("USER")) {
            warnings.add(Messages.get("stage.exportUserKind"));
        }
        return stored.config()
                + (model.hmms().isContextDependent() ? CROSS_WORD : "")
                + ConfigNotes.toText(stored.settings());
    }

    private static String dictionaryOf(Lexicon lexicon, AcousticModel model, List<String> warnings) {
        Set<String> phones = model.hmms().phones();
        List<Word> words = lexicon.words().stream()
                .map(word -> new Word(
                        word.spelling(),
                        word.pronunciations().stream()
                                .filter(variant -> phones.containsAll(variant.phones()))
                                .toList()))
                .filter(word -> !word.pronunciations().isEmpty())
                .toList();
        if (lexicon.words().isEmpty()) {
            warnings.add(Messages.get("stage.exportNoDictionary"));
        } else if (words.size() < lexicon.words().size()) {
            warnings.add(
                    Messages.get("stage.exportWordsLeftOut", lexicon.words().size() - words.size()));
        }
        String text = HtkDictionary.toText(new Lexicon(words));
        return phones.contains(Phones.SHORT_PAUSE) ? text : HtkDictionary.withoutShortPause(text);
    }
}
