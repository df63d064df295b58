package org.phonarbor.speaker;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.adapt.AdaptedModel;
import org.phonarbor.adapt.Shift;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.adapt.WarpEstimate;
import org.phonarbor.apply.EachSpeaker;
import org.phonarbor.apply.SpeakerAdapter;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.exchange.ModelImport;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.score.Scorecard;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;
import org.phonarbor.use.Supervision;

/**
 * A model adapted to the speech that its {@code adapt} settings name.
 *
 * @param adapted with the speaker's transform and analysis, if adaptation gave any
 * @param unused the speech that was not adapted to, of the same speakers
 * @param steps what the methods found on the way
 */
public record SpeakerAdaptation(
        ReadyModel original,
        ReadyModel adapted,
        int utterances,
        List<Shift> shifts,
        Corpus unused,
        List<String> warnings,
        AdaptedModel steps) {
    /** The errors on speech that adaptation did not use. */
    public record Errors(ErrorRate before, ErrorRate after) {
        public String describe() {
            long tokens = before.counts().tokens();
            return Messages.get("adapt.errors", before.percent(), after.percent(), tokens);
        }
    }

    public static SpeakerAdaptation run(ReadyModel model, Workers workers, Progress progress) {
        return of(model, model.setup().speechToAdaptTo(workers, progress.part(0, 0.1)), workers, progress);
    }

    public static SpeakerAdaptation of(ReadyModel model, Corpus corpus, Workers workers, Progress progress) {
        Settings settings = model.settings();
        List<Utterance> all = EachSpeaker.ofSpeaker(corpus, settings.get(Keys.SPEAKER));
        int count = settings.get(Keys.AMOUNT) == 0 ? all.size() : Math.min(all.size(), settings.get(Keys.AMOUNT));
        List<Utterance> chosen = all.subList(0, count);
        Corpus own = partOf(corpus, all);
        Supervision supervision =
                Supervision.of(model, corpus.withUtterances(chosen), workers, progress.part(0.1, 0.4));

        progress.describe(Messages.get("adapt.adaptingTo", count));
        SpeakerAdapter adapter = new SpeakerAdapter(model.trained(), SpeakerOptions.forAdaptation(settings), workers);
        List<Spoken> speech = adapter.prepare(chosen, supervision, progress.part(0.4, 0.5));
        AdaptedModel steps = adapter.adapt(speech, progress.part(0.5, 0.9));
        AcousticModel adapted = steps.standalone();
        List<Shift> shifts = Shift.between(
                adapter.model().hmms(), adapted, steps.analysed(speech, progress), workers, progress.part(0.9, 1));
        if (shifts.stream().allMatch(shift -> shift.frames() == 0)
                || speech.stream().flatMap(each -> each.words().stream()).noneMatch(Word::isKnown)) {
            throw Problem.of("adapt.nothing").in(corpus.folder()).toException();
        }
        List<String> warnings = new ArrayList<>(model.warningsOn(own));
        warnings.addAll(supervision.warnings());
        steps.warp()
                .filter(WarpEstimate::isAtLimit)
                .ifPresent(warp -> warnings.add(Messages.get("adapt.factorAtLimit", warp.factor())));
        own.faults().forEach(fault -> warnings.add(fault.toString()));
        speech.stream()
                .flatMap(each -> each.words().stream())
                .filter(word -> !word.isKnown())
                .findFirst()
                .ifPresent(word -> warnings.add(Messages.get("adapt.unknownWords", word.spelling())));
        long speakers = chosen.stream().map(Utterance::speaker).distinct().count();
        if (speakers > 1) {
            warnings.add(Messages.get("adapt.severalSpeakers", speakers));
        }
        return new SpeakerAdaptation(
                model,
                model.with(model.trained().adaptedTo(steps), List.of()).detached(),
                speech.size(),
                shifts,
                corpus.withUtterances(all.subList(count, all.size())),
                warnings,
                steps);
    }

    /** Nothing if all the speech was used, the rest has no texts, or there is no vocabulary to recognise. */
    public Optional<Errors> errors(Workers workers, Progress progress) {
        if (unused.texts().stream().allMatch(String::isBlank) || !original.canRecognise(progress)) {
            return Optional.empty();
        }
        Scorecard before = RecognitionRun.unadapted(original, unused, workers, progress.part(0, 0.5))
                .main();
        return before.isEmpty()
                ? Optional.empty()
                : Optional.of(new Errors(
                        before.rate(),
                        RecognitionRun.unadapted(adapted, unused, workers, progress.part(0.5, 1))
                                .main()
                                .rate()));
    }

    public String summary() {
        long seen = shifts.stream().filter(shift -> shift.frames() > 0).count();
        String factor = steps.warp()
                .map(warp -> " " + Messages.get("adapt.factor", warp.factor()))
                .orElse("");
        return Messages.get("adapt.summary", utterances, seen, shifts.size()) + factor;
    }

    public Project keepAsVariant(Project project, String name) {
        return ModelImport.asVariant(adapted.whole(), warnings, project, name, UnaryOperator.identity());
    }

    /** Some utterances, without the findings on files in the folders of other speakers alone. */
    private static Corpus partOf(Corpus corpus, List<Utterance> own) {
        Function<List<Utterance>, Set<Path>> folders = some -> some.stream()
                .flatMap(each -> Stream.ofNullable(each.recording().file().getParent()))
                .collect(Collectors.toCollection(HashSet::new));
        Set<Path> others = folders.apply(corpus.utterances());
        others.removeAll(folders.apply(own));
        return corpus.withUtterances(own)
                .withFindings(corpus.findings().stream()
                        .filter(finding -> Optional.ofNullable(finding.problem().file())
                                .map(Path::getParent)
                                .filter(others::contains)
                                .isEmpty())
                        .toList());
    }
}
