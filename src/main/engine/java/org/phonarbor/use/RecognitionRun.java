package org.phonarbor.use;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.phonarbor.cache.Cache;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Grammar;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.recognise.RecognitionTask;
import org.phonarbor.recognise.Tuning;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.RecognitionOptions;
import org.phonarbor.settings.TrainingOptions;

/**
 * A model's recognition of the speech that its settings name. The window, the command line and the library all
 * recognise through it. A project remembers the tuned weights and the error rate of each stage.
 */
public record RecognitionRun(ReadyModel model, CorpusRecognition result) {
    private static final Cache.Codec<Tuning> TUNING = Cache.Codec.json(Tuning.class);
    private static final double TUNING_SHARE = 0.7;

    /** Tells {@code announce} how large the search is, before it starts. */
    public static RecognitionRun of(ReadyModel model, Workers workers, Progress progress, Consumer<String> announce) {
        Corpus corpus = model.setup().speechToRecognise(workers, progress.part(0, 0.05));
        return of(model, corpus, workers, progress.part(0.05, 1), announce);
    }

    public static RecognitionRun of(ReadyModel model, Workers workers, Progress progress) {
        return of(model, workers, progress, size -> {});
    }

    public static RecognitionRun of(ReadyModel model, Corpus corpus, Workers workers, Progress progress) {
        return of(model, corpus, workers, progress, size -> {});
    }

    /** With no stage, every model goes by the same untuned weights, and no result is remembered for the stage. */
    public static CorpusRecognition unadapted(ReadyModel model, Corpus corpus, Workers workers, Progress progress) {
        return of(model.detached().inOnePass(), corpus, workers, progress).result;
    }

    private static RecognitionRun of(
            ReadyModel given, Corpus corpus, Workers workers, Progress progress, Consumer<String> announce) {
        List<String> warnings = new ArrayList<>();
        ReadyModel listed = given.reading(Keys.TEST_DICTIONARY, List.of(), progress);
        RecognitionTask plain = taskOf(listed, warnings);
        ReadyModel model = new Correlations(listed.with(plain.model(), warnings).checkedOn(corpus, progress), workers)
                .applied(Keys.TEST_CORRELATION, progress.part(0, 0));
        RecognitionTask task =
                new RecognitionTask(model.trained(), plain.grammar(), RecognitionOptions.of(model.settings()));
        announce.accept(task.describeSize());
        List<Utterance> heldOut =
                model.stage() == null ? List.of() : model.setup().heldOut();
        double tuningShare = heldOut.isEmpty() ? 0 : TUNING_SHARE;
        Supplier<Tuning> tune = () -> Tuning.of(task, heldOut, workers, progress.part(0, tuningShare));
        Tuning tuning = heldOut.isEmpty() ? tune.get() : remembered(model, heldOut, tune);
        // Words that are spelled need no dictionary, so every reference can have its phones.
        RecognitionTask scoring = TrainingOptions.spelling(model.settings()).isPresent()
                ? task.with(model.reading(Keys.TEST_DICTIONARY, corpus.texts(), progress)
                        .trained())
                : task;
        CorpusRecognition result = CorpusRecognition.of(
                scoring, tuning, corpus, new ProjectKnowledge(model), workers, progress.part(tuningShare, 1));
        if (model.stage() != null && !result.main().isEmpty()) {
            new ErrorRates(model.setup(), corpus)
                    .remember(model.stage(), result.main().rate());
        }
        return new RecognitionRun(model, result);
    }

    /** The task of a model that has read its dictionary. With none, the texts of a phone task can only be phones. */
    static RecognitionTask taskOf(ReadyModel model, List<String> warnings) {
        Grammar grammar = Grammars.of(model, warnings);
        TrainedModel trained = model.trained();
        return new RecognitionTask(
                trained.dictionary().phones().isEmpty()
                        ? trained.with(
                                new Lexicon(Grammar.phonesOf(trained.hmms().hmms())))
                        : trained,
                grammar,
                RecognitionOptions.of(model.settings()));
    }

    private static Tuning remembered(ReadyModel model, List<Utterance> heldOut, Supplier<Tuning> tune) {
        String key = ResultKeys.ofRecognition(model.setup(), requireNonNull(model.stage()), heldOut);
        return model.setup().cache().get("results/tuning-" + key, key, TUNING, tune);
    }

    /** What the user should know, and why each file or utterance that has no result has none. */
    public List<String> warnings() {
        List<String> warnings = model.warningsOn(result.corpus());
        warnings.addAll(result.warnings());
        return warnings;
    }
}
