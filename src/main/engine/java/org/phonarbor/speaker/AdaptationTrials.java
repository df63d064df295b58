package org.phonarbor.speaker;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.phonarbor.adapt.AdaptedModel;
import org.phonarbor.adapt.WarpEstimate;
import org.phonarbor.apply.SpeakerAdapter;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Steps;
import org.phonarbor.progress.Workers;
import org.phonarbor.score.Scorecard;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;
import org.phonarbor.use.Supervision;

/** Adapts a model to the same speakers again and again, each time in another way, and counts the errors. */
public final class AdaptationTrials {
    private final ReadyModel model;
    private final SpeakerSplit split;
    private final Workers workers;
    private final RecognitionRun unadapted;
    private final Supervision supervision;

    /**
     * One way of adapting, by speaker.
     *
     * @param seconds the speech that was adapted to
     * @param factor NaN unless a warp was estimated
     */
    public record Result(String speaker, double seconds, double factor, Scorecard scores) {}

    public AdaptationTrials(ReadyModel given, SpeakerSplit split, Workers workers, Progress progress) {
        this.split = split;
        this.workers = workers;
        model = given.inOnePass();
        unadapted = RecognitionRun.of(model, split.test(), workers, progress.part(0, 0.8));
        if (unadapted.result().main().isEmpty()) {
            throw Problem.of("experiment.noTexts").in(split.test().folder()).toException();
        }
        supervision = Supervision.of(model, split.pooled(), workers, progress.part(0.8, 1));
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(unadapted.warnings());
        split.pool().values().stream()
                .flatMap(List::stream)
                .flatMap(utterance -> supervision.apply(utterance).stream())
                .filter(word -> !word.isKnown())
                .findFirst()
                .ifPresent(word -> warnings.add(Messages.get("adapt.unknownWords", word.spelling())));
        return warnings;
    }

    public List<Result> unadapted() {
        Map<String, List<Scorecard.Line>> lines = unadapted.result().main().lines().stream()
                .collect(Collectors.groupingBy(line -> line.utterance().speaker()));
        return split.pool().keySet().stream()
                .map(speaker ->
                        new Result(speaker, 0, Double.NaN, new Scorecard(lines.getOrDefault(speaker, List.of()))))
                .toList();
    }

    /** Adapts to each speaker's first {@code amount} utterances, under changed {@code adapt} settings. */
    public List<Result> run(UnaryOperator<Settings> change, int amount, Progress progress) {
        ReadyModel changed = model.with(change);
        SpeakerAdapter adapter =
                new SpeakerAdapter(changed.trained(), SpeakerOptions.forAdaptation(changed.settings()), workers);
        Steps steps = new Steps(progress, split.pool().size());
        List<Result> results = new ArrayList<>();
        split.testBySpeaker().forEach((speaker, tested) -> {
            Progress part = steps.next(speaker);
            List<Utterance> first = requireNonNull(split.pool().get(speaker)).stream()
                    .limit(amount)
                    .toList();
            AdaptedModel adapted =
                    adapter.adapt(adapter.prepare(first, supervision, part.part(0, 0.1)), part.part(0.1, 0.4));
            results.add(new Result(
                    speaker,
                    first.stream().mapToDouble(Utterance::seconds).sum(),
                    adapted.warp().map(WarpEstimate::factor).orElse(Double.NaN),
                    unadapted
                            .result()
                            .scoreAgain(changed.trained().adaptedTo(adapted), tested, workers, part.part(0.4, 1))));
        });
        return results;
    }
}
