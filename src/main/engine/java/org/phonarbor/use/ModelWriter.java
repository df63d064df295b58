package org.phonarbor.use;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.phonarbor.decode.Grammar;
import org.phonarbor.io.Folders;
import org.phonarbor.io.OutputFile;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.Messages;
import org.phonarbor.model.ExportFolder;
import org.phonarbor.model.ModelCard;
import org.phonarbor.model.ModelFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.InputSources;
import org.phonarbor.project.ModelExport;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.TrainingOptions;

/** Writes a model for use outside its project. */
public record ModelWriter(ReadyModel model) {
    /** As a folder, with the vocabulary and the grammar of its settings. */
    ModelExport.Result asFolder(Path folder, Progress progress) {
        ExportFolder export = start(folder, progress);
        ReadyModel listed = model.reading(Keys.TEST_DICTIONARY, List.of(), progress);
        progress.checkCancelled();
        List<String> files;
        try (OutputFolder output = new OutputFolder(folder, model.setup().paths(), OutputFolder.InTheWay.REFUSE)) {
            files = output.fill(drafts -> {
                List<String> written = export.write(listed.whole(), drafts);
                for (String name : ExportFolder.OPTIONAL) {
                    if (!written.contains(name)) {
                        output.remove(name);
                    }
                }
                return written;
            });
        }
        return finish(folder, files, listed, export.warnings(), progress);
    }

    /**
     * As one file with a card. A word that was only guessed or spelled from the project's texts may be somebody's name,
     * and can be made again, so it is left out.
     */
    public ModelExport.Result asFile(OutputFile file, String language, String licence, Progress progress) {
        ExportFolder export = start(file.checked().path(), progress);
        Lexicon own = model.setup()
                .project()
                .filter(project -> !TrainingOptions.hasWholeWords(model.settings()))
                .map(project -> new InputSources(project).dictionary(new ArrayList<>()))
                .orElse(model.trained().dictionary());
        ReadyModel listed =
                model.with(model.trained().with(own), List.of()).reading(Keys.ALIGN_DICTIONARY, List.of(), progress);
        String name = Folders.nameOf(file.path());
        ModelCard card = ModelCards.of(model, progress).with(name.replaceFirst("\\.[^.]*$", ""), language, licence);
        progress.checkCancelled();
        List<String> parts = file.writeAndGet(draft -> ModelFile.write(listed.whole(), card, export, draft));
        List<String> warnings = card.licence().isEmpty() || card.language().isEmpty()
                ? List.of(Messages.get("model.card.incomplete"))
                : List.of();
        return finish(file.path(), parts, listed, warnings, progress);
    }

    private ExportFolder start(Path target, Progress progress) {
        model.setup().project().ifPresent(project -> ModelExport.requireOutside(project, target));
        progress.describe(Messages.get("stage.exporting", model.name()));
        return new ExportFolder(
                Grammars.kindOf(model.setup()) == Grammar.Kind.WORD, CorpusSettings.encodingOf(model.settings()));
    }

    private ModelExport.Result finish(
            Path target, List<String> files, ReadyModel listed, List<String> warnings, Progress progress) {
        progress.report(1);
        return new ModelExport.Result(
                model.stageName().orElse(""),
                target,
                files,
                listed.with(listed.trained(), warnings).warnings());
    }
}
