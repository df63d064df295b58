package org.phonarbor.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.edit.EditHistory;
import org.phonarbor.edit.TakeIn;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedSexes;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.Reattachment;
import org.phonarbor.settings.Keys;
import org.phonarbor.study.Correction;
import org.phonarbor.study.FindingAdvice;
import org.phonarbor.use.OneUtterance;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.Setup;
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

    @Option(names = "--add-boundary", paramLabel = "TIME")
    private List<Double> splits = new ArrayList<>();

    @Option(names = "--remove-boundary", paramLabel = "TIME")
    private List<Double> joins = new ArrayList<>();

    @Option(names = "--label", paramLabel = "TIME=PHONE")
    private Map<Double, String> labels = new LinkedHashMap<>();

    @Option(names = "--realign")
    private boolean realign;

    @Option(names = "--accept")
    private boolean accept;

    @Option(names = "--corpus", paramLabel = "DIR")
    private @Nullable Path corpus;

    @Option(names = "--word", paramLabel = "WORD")
    private @Nullable String word;

    @Option(names = "--phones", paramLabel = "PHONES")
    private @Nullable String phones;

    @Option(names = "--instead")
    private boolean instead;

    @Option(names = "--replace", paramLabel = "WORD=WORDS")
    private Map<String, String> replacements = new LinkedHashMap<>();

    @Option(names = "--sex", paramLabel = "SPEAKER=SEX")
    private Map<String, String> sexes = new LinkedHashMap<>();

    @Option(names = "--take-in", paramLabel = "DIR")
    private @Nullable Path edited;

    @Option(names = "--attach", paramLabel = "LOST=ID")
    private Map<String, String> attached = new LinkedHashMap<>();

    @Option(names = "--discard", paramLabel = "LOST")
    private List<String> discarded = new ArrayList<>();

    @Option(names = "--undo")
    private boolean undo;

    @Override
    public Integer call() {
        requireOneChange();
        Overrides flags = overrides().path(Keys.ALIGN_CORPUS, corpus);
        Variant variant = Variant.read(project.open(), Workers.allCores(), terminal.progress());
        Supplier<Corpus> reading = () -> Setup.of(Variant.read(variant.project(), Workers.allCores(), Progress.NONE))
                .with(flags)
                .speechToAlign(Workers.allCores(), Progress.NONE);
        Corpus speech = Setup.of(variant).with(flags).speechToAlign(Workers.allCores(), Progress.NONE);
        if (word != null
                || id != null
                || edited != null
                || sexes.size() + replacements.size() + attached.size() + discarded.size() > 0) {
            EditHistory.Label label = new EditHistory.Label("window.edit.command", requireNonNullElse(id, ""), true);
            new EditHistory(variant.project()).record(label, () -> change(variant, speech, flags, reading));
        }
        // A text that was typed makes an utterance, and a lost correction is a finding, so those need another reading.
        boolean readAgain = (id != null && text != null) || undo || attached.size() + discarded.size() > 0;
        Stream<List<Object>> rows =
                Correction.allIn(variant.project().folder(), readAgain ? reading.get() : speech).stream()
                        .map(each -> List.of(Messages.idOf(each.kind()), each.subject(), each.value()));
        terminal.printTable(DataTable.of("kind,subject,correction", rows), json);
        return Terminal.DONE;
    }

    private Corpus change(Variant variant, Corpus speech, Overrides flags, Supplier<Corpus> reading) {
        Path folder = variant.project().folder();
        AddedPronunciations added = new AddedPronunciations(folder);
        if (word != null && phones != null) {
            if (instead) {
                added.replace(word, phones, variant.phoneSet());
            } else {
                added.add(word, phones, variant.phoneSet());
            }
        } else if (word != null && !added.remove(word)) {
            throw Problem.of("correct.nothingAdded", word).toException();
        }
        attached.forEach((lost, utterance) -> new Reattachment(folder, reading.get()).attach(lost, utterance));
        discarded.forEach(lost -> new Reattachment(folder, reading.get()).discard(lost));
        if (id != null) {
            correct(variant, utteranceOf(id, speech), flags);
        }
        correctMany(variant, speech);
        return speech;
    }

    private void requireOneChange() {
        boolean ofUtterance = text != null || editsBoundaries();
        boolean fits = id != null
                ? word == null && phones == null && ofUtterance != undo
                : !ofUtterance && (word != null ? (phones != null) != undo : phones == null && !undo);
        boolean finite = Stream.of(moves.keySet(), moves.values(), splits, joins, labels.keySet())
                .flatMap(Collection::stream)
                .allMatch(Double::isFinite);
        if (!fits || !finite || (instead && phones == null)) {
            throw misuse("cli.correctOptions");
        }
    }

    private boolean editsBoundaries() {
        return realign || accept || moves.size() + splits.size() + joins.size() + labels.size() > 0;
    }

    /** A recording that has no text is no utterance yet, but can be given a text. */
    private Utterance utteranceOf(String wanted, Corpus speech) {
        return speech.findings().stream()
                .filter(finding -> text != null
                        && finding.kind() == Finding.Kind.AUDIO_WITHOUT_TEXT
                        && finding.subject().equals(wanted))
                .findFirst()
                .map(FindingAdvice::untranscribed)
                .orElseGet(() -> speech.require(wanted));
    }

    private void correctMany(Variant variant, Corpus speech) {
        Path folder = variant.project().folder();
        Set<String> speakers =
                speech.utterances().stream().map(Utterance::speaker).collect(Collectors.toSet());
        sexes.forEach((speaker, sex) -> {
            if (!speakers.contains(speaker)) {
                throw Problem.of("finding.unknownSpeaker", speaker, NearMatch.hint(speaker, speakers))
                        .toException();
            }
            Sex given = Sex.parse(sex).orElseThrow(Problem.of("correct.badSex", sex)::toException);
            new CorrectedSexes(folder).set(List.of(speaker), given);
        });
        CorrectedTexts texts = new CorrectedTexts(folder);
        replacements.forEach((wrong, right) -> texts.replaceWord(
                texts.applyTo(speech).utterances(), variant.inputs().lexicon(), wrong, right));
        if (edited != null) {
            TakeIn.Taken taken = TakeIn.from(edited, variant, texts.applyTo(speech));
            taken.problems().forEach(problem -> terminal.warn(problem.toString()));
            terminal.remark(Messages.get("correct.takenIn", taken.utterances().size()));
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
        if (editsBoundaries()) {
            ReadyModel model = ReadyModel.of(variant, Use.ALIGNING).with(flags);
            int rate = model.analysis().frames().sampleRate();
            OneUtterance one = new OneUtterance(model, utterance, () -> utterance.read(rate), Progress.NONE);
            AlignedUtterance shown = one.align();
            Annotation changed = edit(
                    shown.annotation()
                            .orElseThrow(() -> requireNonNull(shown.failure()).toException()),
                    utterance);
            changed = realign ? one.realign(changed, 0, utterance.seconds()) : changed;
            boundaries.save(utterance, accept ? changed.accepted() : changed);
        }
    }

    private Annotation edit(Annotation given, Utterance utterance) {
        double start = utterance.startSeconds();
        if (Stream.of(splits, joins, labels.keySet())
                .flatMap(Collection::stream)
                .anyMatch(time -> time < start || time > start + utterance.seconds())) {
            throw Problem.of("correct.outside", utterance.id(), start, start + utterance.seconds())
                    .toException();
        }
        Annotation changed = given;
        for (Map.Entry<Double, Double> move : moves.entrySet()) {
            changed = changed.moved(move.getKey() - start, move.getValue() - start);
        }
        for (double time : joins) {
            changed = changed.joined(time - start);
        }
        for (double time : splits) {
            changed = changed.split(time - start);
        }
        for (Map.Entry<Double, String> label : labels.entrySet()) {
            changed = changed.relabelled(label.getKey() - start, label.getValue());
        }
        return changed;
    }
}
