package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.DataTable;
import org.phonarbor.io.Decimals;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.study.WordList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code words}: lists the words of the texts with their pronunciations. */
@Command(name = "words")
final class WordsCommand extends Subcommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--guesses")
    private boolean guesses;

    @Option(names = "--accept", paramLabel = "WORD", split = ",")
    private List<String> accepted = new ArrayList<>();

    @Option(names = "--accept-below", paramLabel = "DOUBT")
    private double acceptedBelow = Double.NEGATIVE_INFINITY;

    @Option(names = "--export", paramLabel = "FILE")
    private @Nullable Path export;

    @Override
    public Integer call() {
        Variant variant = read();
        List<WordList.Row> rows = WordList.of(variant, Map.of());
        List<WordList.Row> guessed = rows.stream()
                .filter(row -> row.source() == WordList.Source.GUESSED)
                .toList();
        if (!accepted.isEmpty() || acceptedBelow >= 0) {
            accept(guessed, variant);
        } else if (export == null && guesses) {
            Stream<List<Object>> cells = guessed.stream().map(WordsCommand::guessOf);
            terminal.printTable(DataTable.of("word,count,doubt,heard,near,pronunciations", cells), json);
        } else if (export == null) {
            Stream<List<Object>> cells = rows.stream()
                    .map(row -> List.of(
                            row.word().spelling(), row.count(), Messages.idOf(row.source()), row.pronunciations()));
            terminal.printTable(DataTable.of("word,count,source,pronunciations", cells), json);
        }
        if (export != null) {
            WordList.export(accepted.isEmpty() && acceptedBelow < 0 ? variant : read(), output(export));
            terminal.remark(Messages.get("cli.wrote", export));
        }
        return Terminal.DONE;
    }

    private static List<Object> guessOf(WordList.Row row) {
        double doubt = Decimals.rounded(row.doubt(), 2);
        return List.of(
                row.word().spelling(),
                row.count(),
                doubt,
                row.heard(),
                String.join(" ", row.near()),
                row.pronunciations());
    }

    private Variant read() {
        return Variant.read(project.open(), Workers.allCores(), terminal.progress());
    }

    /** A possible typing error is accepted only by its name. */
    private void accept(List<WordList.Row> guessed, Variant variant) {
        List<String> spellings =
                guessed.stream().map(row -> Lexicon.fold(row.word().spelling())).toList();
        Set<String> named = accepted.stream().map(Lexicon::fold).collect(Collectors.toSet());
        InputException.throwIfAny(named.stream()
                .filter(word -> !spellings.contains(word))
                .map(word -> Problem.of("corpus.notGuessed", word, NearMatch.hint(word, spellings)))
                .toList());
        List<Word> words = guessed.stream()
                .filter(row -> named.contains(Lexicon.fold(row.word().spelling()))
                        || (row.doubt() <= acceptedBelow && row.near().isEmpty()))
                .map(WordList.Row::accepted)
                .toList();
        edit(variant.project(), () -> {
            new AddedPronunciations(variant.project().folder()).addAll(words);
            return words;
        });
        Stream<List<Object>> rows = words.stream()
                .map(word -> new WordList.Row(word, 0, WordList.Source.ADDED))
                .map(row -> List.of(row.word().spelling(), row.pronunciations()));
        terminal.printTable(DataTable.of("word,pronunciations", rows), json);
    }
}
