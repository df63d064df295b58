package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.edit.FixOffers;
import org.phonarbor.edit.Fixes;
import org.phonarbor.io.DataTable;
import org.phonarbor.io.Folders;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.project.corrections.StoredFixes;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fix}: makes or undoes fixes, and lists those that are made and those that are on offer. */
@Command(name = "fix")
final class FixCommand extends Subcommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--pair", paramLabel = "AUDIO=TEXT")
    private Map<String, String> pairs = new LinkedHashMap<>();

    @Option(names = "--leave-out", paramLabel = "ID")
    private List<String> leftOut = new ArrayList<>();

    @Option(names = "--channel", paramLabel = "N")
    private @Nullable String channel;

    @Option(names = "--encoding", paramLabel = "NAME")
    private @Nullable String encoding;

    @Option(names = "--relink", paramLabel = "DIR")
    private @Nullable Path moved;

    @Option(names = "--take", paramLabel = "N", split = ",")
    private List<Integer> taken = new ArrayList<>();

    @Option(names = "--undo", paramLabel = "N", split = ",")
    private List<Integer> undone = new ArrayList<>();

    @Override
    public Integer call() {
        Project opened = project.open();
        TrainingInputs before = ProjectInputs.read(opened, Workers.allCores(), terminal.progress());
        List<StoredFixes.Entry> made = Fixes.madeIn(opened);
        List<StoredFixes.Entry> toUndo = numbered(made, 0, undone);
        List<Fix> toMake = new ArrayList<>(named(opened, before));
        if (!taken.isEmpty()) {
            numbered(FixOffers.allFor(opened, before), made.size(), taken)
                    .forEach(offer -> toMake.add(offer.getValue().fix()));
        }
        boolean same = toUndo.isEmpty() && toMake.isEmpty();
        Project changed = same
                ? opened
                : edit(opened, () -> {
                    Project undoing = opened;
                    for (StoredFixes.Entry entry : toUndo) {
                        undoing = Fixes.undo(undoing, entry);
                    }
                    return Fixes.make(undoing, toMake);
                });
        print(changed, same ? before : ProjectInputs.read(changed, Workers.allCores(), Progress.NONE));
        return Terminal.DONE;
    }

    /** The fixes that the options spell out. All are checked before any is made. */
    private List<Fix> named(Project opened, TrainingInputs inputs) {
        List<Fix> fixes = new ArrayList<>();
        pairs.forEach((sound, text) -> fixes.add(new Fix(
                Fix.Kind.PAIR,
                among(sound, subjects(inputs, kind -> kind == Finding.Kind.AUDIO_WITHOUT_TEXT), "fix.noLoneAudio"),
                among(text, subjects(inputs, kind -> kind == Finding.Kind.TEXT_WITHOUT_AUDIO), "fix.noLoneText"))));
        Corpus corpus = inputs.corpus();
        Set<String> ids = subjects(inputs, kind -> true);
        corpus.utterances()
                .forEach(each -> ids.addAll(List.of(each.id(), CorpusFiles.idOf(corpus.folder(), each.recording()))));
        leftOut.forEach(id -> fixes.add(Fix.leavingOut(among(id, ids, "finding.unknownUtterance"))));
        Optional.ofNullable(channel).ifPresent(text -> fixes.add(Fix.of(Keys.CHANNEL, Keys.CHANNEL.parse(text))));
        Optional.ofNullable(encoding).ifPresent(text -> fixes.add(Fix.of(Keys.ENCODING, Keys.ENCODING.parse(text))));
        Optional.ofNullable(moved)
                .ifPresent(path -> fixes.add(Fix.of(Keys.CORPUS, opened.textFor(Folders.existing(path)))));
        return fixes;
    }

    private static Set<String> subjects(TrainingInputs inputs, Predicate<Finding.Kind> wanted) {
        return inputs.corpus().findings().stream()
                .filter(finding -> wanted.test(finding.kind()))
                .map(Finding::subject)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static String among(String name, Set<String> known, String problem) {
        if (!known.contains(name)) {
            throw Problem.of(problem, name, NearMatch.hint(name, known)).toException();
        }
        return name;
    }

    private static <T> List<T> numbered(List<T> rows, int before, List<Integer> numbers) {
        return numbers.stream()
                .map(number -> {
                    if (number <= before || number > before + rows.size()) {
                        throw Problem.of("fix.noNumber", number).toException();
                    }
                    return rows.get(number - before - 1);
                })
                .toList();
    }

    private void print(Project opened, TrainingInputs inputs) {
        List<List<Object>> rows = new ArrayList<>();
        for (StoredFixes.Entry made : Fixes.madeIn(opened)) {
            Fix fix = made.fix();
            rows.add(List.of(rows.size() + 1, "made", fix.subject(), fix.describe()));
        }
        for (Map.Entry<Finding, FixOffers.Offer> offer : FixOffers.allFor(opened, inputs)) {
            String label = offer.getValue().label();
            rows.add(List.of(rows.size() + 1, "offered", offer.getKey().subject(), label));
        }
        terminal.printTable(DataTable.of("number,state,subject,fix", rows.stream()), json);
    }
}
