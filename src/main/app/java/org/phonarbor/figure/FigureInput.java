package org.phonarbor.figure;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.QuestionSource;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.study.CorrelationStudy;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.study.UntiedTriphones;
import org.phonarbor.tying.GrownTree;
import org.phonarbor.tying.TreeSite;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;

/**
 * One thing that figures are drawn from, and how it is found if the caller does not give it. The command line gives
 * options; the window and the report also give what they have already computed.
 */
public final class FigureInput<T> {
    public static final FigureInput<String> STAGE_NAME = optional();
    /** A phone or a triphone. */
    public static final FigureInput<String> PHONE = new FigureInput<>(in -> "");
    /** Counted from 2, as in HTK. */
    public static final FigureInput<Integer> STATE_NUMBER = new FigureInput<>(in -> 2);
    /** The two values that span the plane of the ellipses; none for the principal plane. */
    public static final FigureInput<List<String>> DIMENSIONS = new FigureInput<>(in -> List.of());

    public static final FigureInput<String> CRITERION = optional();
    public static final FigureInput<Path> QUESTION_FILE = optional();
    public static final FigureInput<String> THRESHOLD_TEXT = optional();
    public static final FigureInput<String> AGAINST_TEXT = optional();
    public static final FigureInput<Integer> SPLITS = optional();
    public static final FigureInput<Boolean> WHOLE_TREE = new FigureInput<>(in -> false);

    public static final FigureInput<String> UTTERANCE_ID = optional();
    public static final FigureInput<SignalRequest> SIGNAL = new FigureInput<>(in -> SignalRequest.DEFAULT);
    /** The moment of the utterance, in seconds, whose frame is constrained by the one before. */
    public static final FigureInput<Double> TIME = optional();
    /** One of {@link CorrelationStudy#parts}, counted from 1. */
    public static final FigureInput<Integer> PART = new FigureInput<>(in -> 1);

    public static final FigureInput<Boolean> OWN_SPEAKER = new FigureInput<>(in -> false);

    public static final FigureInput<List<Variant>> VARIANTS =
            new FigureInput<>(in -> Variant.readAll(in.variant.project(), in.workers, Progress.NONE));
    static final FigureInput<TrainedStage> STAGE = new FigureInput<>(in ->
            TrainedStage.of(in.variant, in.variant.require(in.given(STAGE_NAME).orElseGet(() -> lastOf(in.variant)))));
    public static final FigureInput<CorpusRecognition> RECOGNITION =
            new FigureInput<>(in -> RecognitionRun.of(modelOf(in, Use.RECOGNISING), in.workers, in.progress)
                    .result());
    static final FigureInput<AlignmentRun> ALIGNMENT =
            new FigureInput<>(in -> AlignmentRun.of(modelOf(in, Use.ALIGNING), in.workers, in.progress));
    public static final FigureInput<TyingStudy> TYING = new FigureInput<>(FigureInput::tyingOf);
    public static final FigureInput<Double> THRESHOLD = new FigureInput<>(
            in -> in.given(THRESHOLD_TEXT).map(TrainingOptions::parseThreshold).orElseGet(in.get(TYING)::ownThreshold));
    static final FigureInput<Triphone> TRIPHONE = new FigureInput<>(in -> Triphone.parse(in.get(PHONE)));
    static final FigureInput<GrownTree> TREE = new FigureInput<>(
            in -> in.get(TYING).tree(new TreeSite(in.get(TRIPHONE).centre(), in.get(STATE_NUMBER) - 2)));
    /** The state's index in the stage's model. */
    static final FigureInput<Integer> STATE = new FigureInput<>(FigureInput::stateOf);

    static final FigureInput<Utterance> UTTERANCE = new FigureInput<>(FigureInput::utteranceOf);
    public static final FigureInput<CorrelationStudy> CORRELATIONS = new FigureInput<>(FigureInput::correlationsOf);
    static final FigureInput<CorrelationStudy.Pair> FRAMES = new FigureInput<>(FigureInput::framesOf);

    final Function<FigureInputs, T> fallback;

    private FigureInput(Function<FigureInputs, T> fallback) {
        this.fallback = fallback;
    }

    /** An input that figures can do without, and so ask for with {@link FigureInputs#given}. */
    private static <T> FigureInput<T> optional() {
        return new FigureInput<>(in -> {
            throw new IllegalStateException("an optional input was not given");
        });
    }

    private static ReadyModel modelOf(FigureInputs in, Use use) {
        return ReadyModel.of(in.variant.stageFor(use, in.given(STAGE_NAME)));
    }

    private static String lastOf(Variant variant) {
        return variant.lastFinished()
                .orElseThrow(() -> Problem.of("stage.noneBuilt").toException())
                .name();
    }

    private static TyingStudy tyingOf(FigureInputs in) {
        UntiedTriphones untied = UntiedTriphones.read(in.variant, in.workers, in.progress.part(0.3, 0.7));
        Settings own = in.variant.project().settings();
        Settings settings = in.given(CRITERION)
                .map(name -> own.withText(Keys.CRITERION, name))
                .orElse(own);
        List<Question> questions = in.given(QUESTION_FILE)
                .map(file ->
                        QuestionSource.read(file, in.variant.inputs().lexicon().phones()))
                .orElseGet(untied::questions);
        TyingStudy study = new TyingStudy(
                untied, TrainingOptions.treeRules(settings, questions), in.workers, in.progress.part(0.7, 1));
        if (!in.get(PHONE).isEmpty()) {
            // This refuses a phone that has no tree.
            study.tree(new TreeSite(in.get(TRIPHONE).centre(), 0));
        }
        return study;
    }

    private static int stateOf(FigureInputs in) {
        Hmm hmm = in.get(STAGE).model().hmms().get(in.get(PHONE));
        List<String> names = in.get(STAGE).valueNames();
        List<String> plane = in.get(DIMENSIONS);
        int position = in.get(STATE_NUMBER) - 2;
        if (position < 0
                || position >= hmm.length()
                || !(plane.isEmpty() || (plane.size() == 2 && names.containsAll(plane)))) {
            throw Problem.of("figure.stateOptions", hmm.length() + 1, String.join(", ", names))
                    .toException();
        }
        return hmm.state(position);
    }

    private static Utterance utteranceOf(FigureInputs in) {
        InputException.throwIfAny(in.variant.inputs().obstacles());
        Corpus corpus = in.variant.inputs().corpus();
        return in.given(UTTERANCE_ID)
                .map(corpus::require)
                .orElseGet(() -> corpus.utterances().get(0));
    }

    private static CorrelationStudy correlationsOf(FigureInputs in) {
        Utterance utterance = in.get(UTTERANCE);
        CorrelationStudy study = CorrelationStudy.of(
                in.get(STAGE).ready(), in.get(OWN_SPEAKER) ? utterance : null, in.workers, in.progress);
        List<String> parts = study.parts();
        if (in.get(PART) < 1 || in.get(PART) > parts.size()) {
            throw Problem.of("correlation.noPart", in.get(PART), parts.size(), String.join(", ", parts))
                    .toException();
        }
        return study;
    }

    private static CorrelationStudy.Pair framesOf(FigureInputs in) {
        Utterance utterance = in.get(UTTERANCE);
        return in.get(CORRELATIONS).pairAt(utterance, in.given(TIME).orElse(utterance.seconds() / 2), in.progress);
    }
}
