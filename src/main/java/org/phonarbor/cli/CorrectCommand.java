package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.ReadyModel;
import org.phonarbor.apply.Setup;
import org.phonarbor.apply.UtteranceAligner;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.DataTable;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.settings.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code correct}: stores a text, a boundary or a pronunciation in the project, and lists what is stored. */
@Command(name = "correct")
final class CorrectCommand extends Subcommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--utterance", paramLabel = "ID")
    private @Nullable String id;

    @Option(names = "--text", paramLabel = "WORDS")
    private @Nullable String text;

    @Option(names = "--boundary", paramLabel = "FROM=TO")
    private Map<Double, Double> moves = new LinkedHashMap<>();

    @Option(names = "--corpus", paramLabel = "DIR")
    private @Nullable Path corpus;

    @Option(names = "--word", paramLabel = "WORD")
    private @Nullable String word;

    @Option(names = "--phones", paramLabel = "PHONES")
    private @Nullable String phones;

    @Option(names = "--undo")
    private boolean undo;

    @Override
    public Integer call() {
        requireOneChange();
        Overrides flags = overrides().path(Keys.ALIGN_CORPUS, corpus);
        Variant variant = Variant.read(project.open(), Workers.allCores(), terminal.progress());
        AddedPronunciations added = new AddedPronunciations(variant.project().folder());
        if (word != null && phones != null) {
            added.add(word, phones, variant.phoneSet());
        } else if (word != null && !added.remove(word)) {
            throw Problem.of("correct.nothingAdded", word).toException();
        }
        Corpus speech = Setup.of(variant).with(flags).speechToAlign(Workers.allCores(), Progress.NONE);
        if (id != null) {
            correct(variant, speech.require(id), flags);
        }
        terminal.printTable(listOf(variant.project().folder(), speech), json);
        return Terminal.DONE;
    }

    private void requireOneChange() {
        boolean ofUtterance = text != null || !moves.isEmpty();
        boolean fits = id != null
                ? word == null && phones == null && ofUtterance != undo
                : !ofUtterance && (word != null ? (phones != null) != undo : phones == null && !undo);
        if (!fits || !moves.entrySet().stream().allMatch(move -> Double.isFinite(move.getKey() + move.getValue()))) {
            throw misuse("cli.correctOptions");
        }
    }

    private void correct(Variant variant, Utterance found, Overrides flags) {
        CorrectedTexts texts = new CorrectedTexts(variant.project().folder());
        CorrectedBoundaries boundaries =
                new CorrectedBoundaries(variant.project().folder());
        if (undo) {
            texts.undo(found);
            boundaries.undo(found);
        }
        Utterance utterance = text == null ? found : texts.set(found, text);
        if (!moves.isEmpty()) {
            Segmentation segments = UtteranceAligner.alignOne(
                            ReadyModel.of(variant, null).with(flags), utterance, utterance::read, Progress.NONE)
                    .require();
            for (Map.Entry<Double, Double> move : moves.entrySet()) {
                segments = segments.withBoundaryMoved(
                        move.getKey() - utterance.startSeconds(), move.getValue() - utterance.startSeconds());
            }
            boundaries.save(utterance, segments);
        }
    }

    private static DataTable listOf(Path folder, Corpus speech) {
        List<List<Object>> rows = new ArrayList<>();
        new AddedPronunciations(folder)
                .read()
                .forEach(entry -> rows.add(List.of(
                        "pronunciation",
                        entry.spelling(),
                        entry.pronunciations().get(0).toString())));
        new CorrectedTexts(folder)
                .read()
                .forEach(change -> rows.add(List.of("text", change.utterance(), change.text())));
        speech.utterances().stream()
                .filter(new CorrectedBoundaries(folder)::has)
                .forEach(utterance -> rows.add(List.of("boundaries", utterance.id(), "")));
        return DataTable.of("kind,subject,correction", rows.stream());
    }
}
