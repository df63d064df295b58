package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Settings;
import org.phonarbor.train.CodebookStart;
import org.phonarbor.train.FlatStart;
import org.phonarbor.train.Lbg;
import org.phonarbor.train.MixtureSplitting;
import org.phonarbor.train.ShortPause;
import org.phonarbor.train.TiedMixtures;
import org.phonarbor.train.TriphoneCloning;
import org.phonarbor.train.WordLengths;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.TiedModel;

/** Makes each stage's change of structure: the model and the labels that its iterations start from. */
final class StageStarter {
    private static final double TARGET_TOLERANCE = 0.02;
    private static final int ENERGY_VALUES = 3;
    private static final int LEAST_FRAMES_PER_CODE = 20;

    private final Project project;
    private final TrainingData data;
    private final Workers workers;
    private final StageLog log;

    StageStarter(Project project, TrainingData data, Workers workers, StageLog log) {
        this.project = project;
        this.data = data;
        this.workers = workers;
        this.log = log;
    }

    StageModel start(Stage stage, Function<String, StageModel> earlier, Progress progress) {
        Supplier<StageModel> parent = () -> earlier.apply(stage.parent());
        return switch (stage.kind()) {
            case FLAT -> flat(progress);
            case PAUSE -> pause(parent.get(), progress);
            case REALIGN -> realign(floored(parent.get(), progress), progress);
            case PTM -> {
                StageModel tied = parent.get();
                yield tied.changedTo(
                        TiedMixtures.join(earlier.apply(stage.codebookSource()).model(), tied.model()));
            }
            case IMPORT ->
                throw Problem.of("stage.importGone").in(project.models()).toException();
            case SPLIT -> split(parent.get(), stage.gaussians());
            case DISCRETE, SEMI_CONTINUOUS ->
                overCodebooks(parent.get(), stage.kind() == Stage.Kind.DISCRETE, progress);
            case TRIPHONES -> triphones(parent.get());
            case TIE -> tie(parent.get(), progress);
            case FEATURES -> throw new IllegalArgumentException("features have no model");
        };
    }

    private StageModel flat(Progress progress) {
        Analysis analysis = project.analysis();
        List<String> phones = new ArrayList<>(data.inputs().lexicon().phones());
        PauseStyle pauses = data.inputs().pauses();
        phones.addAll(Stream.of(pauses.opening(), pauses.closing()).distinct().toList());
        Gaussian global = globalGaussian(progress);
        Map<String, Integer> lengths = TrainingOptions.hasWholeWords(project.settings()) ? wordLengths() : Map.of();
        AcousticModel model = FlatStart.model(
                phones,
                phone -> lengths.getOrDefault(phone, FlatStart.EMITTING_STATES),
                global,
                project.settings().get(Keys.VARIANCE_FLOOR),
                ParameterKind.of(analysis).toString());
        model = model.withHmms(model.hmms().with(data.inputs().contexts()));
        return StageModel.untrained(
                project.settings().get(Keys.SKIPS) ? FlatStart.withSkips(model) : model,
                data.inputs().firstPronunciations(false),
                Double.NaN);
    }

    private Gaussian globalGaussian(Progress progress) {
        return FlatStart.globalGaussian(
                data.entries(false).stream()
                        .map(entry -> data.features().of(entry.id()))
                        .toList(),
                project.analysis().dimension(),
                progress);
    }

    /** A pause that cannot be skipped must first be found. */
    private StageModel pause(StageModel parent, Progress progress) {
        StageModel paused = StageModel.untrained(
                ShortPause.addTo(parent.model()), data.inputs().firstPronunciations(true), Double.NaN);
        return data.inputs().pauses() == PauseStyle.IPA ? realign(paused, progress) : paused;
    }

    /** An imported model may have no variance floor, without which a rare Gaussian would collapse. */
    private StageModel floored(StageModel parent, Progress progress) {
        AcousticModel model = parent.model();
        return !model.varianceFloor().isEmpty()
                ? parent
                : parent.changedTo(new AcousticModel(
                        model.featureKind(),
                        model.states(),
                        model.matrices(),
                        model.hmms(),
                        FlatStart.floorOf(
                                globalGaussian(progress), project.settings().get(Keys.VARIANCE_FLOOR))));
    }

    private Map<String, Integer> wordLengths() {
        int wanted = project.settings().get(Keys.WORD_STATES);
        int silences = data.optionalEdges() ? 0 : 2 * FlatStart.EMITTING_STATES;
        WordLengths lengths = new WordLengths(wanted);
        data.entries(false)
                .forEach(entry -> lengths.add(
                        Word.firstPronunciations(entry.words(), false).stream()
                                .filter(unit -> !Phones.isPause(unit))
                                .toList(),
                        data.features().of(entry.id()).frames() - silences));
        Map<String, Integer> chosen = new TreeMap<>();
        data.inputs().lexicon().phones().forEach(word -> chosen.put(word, lengths.of(word)));
        List<String> shortened = chosen.entrySet().stream()
                .filter(word -> word.getValue() < wanted)
                .map(word -> word.getKey() + " " + word.getValue())
                .toList();
        if (!shortened.isEmpty()) {
            log.warn(Messages.get("stage.log.shortWords", wanted, String.join(", ", shortened)));
        }
        return chosen;
    }

    private StageModel realign(StageModel parent, Progress progress) {
        List<CheckedCorpus.Entry> entries = data.inputs().checked().usable();

        List<Optional<List<String>>> chosen = new ArrayList<>();
        workers.<Optional<List<String>>>inOrder(
                entries.size(),
                () -> {
                    Aligner aligner = TrainingOptions.aligner(project.settings(), parent.model(), progress);
                    return index -> aligner.align(
                                    entries.get(index).words(),
                                    data.features().of(entries.get(index).id()))
                            .map(Alignment::labels)
                            .map(this::betweenSilences);
                },
                chosen::add,
                progress);
        Map<String, List<String>> labels = data.inputs().firstPronunciations(true);
        int changed = 0;
        for (int i = 0; i < entries.size(); i++) {
            String id = entries.get(i).id();
            if (chosen.get(i).isEmpty()) {
                log.warn(Messages.get("stage.log.notRealigned", id));
            } else if (!spoken(chosen.get(i).get())
                    .equals(spoken(requireNonNull(labels.put(id, chosen.get(i).get()))))) {
                changed++;
            }
        }
        labels.replaceAll((id, phones) -> phones.stream()
                .filter(phone ->
                        !Phones.isPause(phone) || parent.model().hmms().phones().contains(phone))
                .toList());
        log.add(Messages.get("stage.log.realigned", changed, entries.size()));
        return StageModel.untrained(parent.model(), labels, Double.NaN);
    }

    /** Labels always have one silence at each end, also where training may leave it out. */
    private List<String> betweenSilences(List<String> labels) {
        if (!data.optionalEdges()) {
            return labels;
        }
        int[] speech = IntStream.range(0, labels.size())
                .filter(i -> !Phones.isPause(labels.get(i)))
                .toArray();
        PauseStyle pauses = data.inputs().pauses();
        return speech.length == 0
                ? labels
                : Stream.of(
                                List.of(pauses.opening()),
                                labels.subList(speech[0], speech[speech.length - 1] + 1),
                                List.of(pauses.closing()))
                        .flatMap(List::stream)
                        .toList();
    }

    private static List<String> spoken(List<String> phones) {
        return phones.stream().filter(phone -> !Phones.isPause(phone)).toList();
    }

    private static StageModel split(StageModel parent, int gaussians) {
        return parent.changedTo(MixtureSplitting.upTo(parent.model(), gaussians));
    }

    private StageModel overCodebooks(StageModel parent, boolean discrete, Progress progress) {
        List<CodebookStart.Design> designs = CodebookStart.design(
                ParameterKind.streamsOf(project.analysis()).stream()
                        .map(slice -> new CodebookStart.Plan(
                                slice,
                                project.settings().get(slice.size() > ENERGY_VALUES ? Keys.CODES : Keys.ENERGY_CODES)))
                        .toList(),
                data.entries(false).stream()
                        .map(entry -> data.features().of(entry.id()))
                        .toList(),
                workers,
                progress);
        for (int stream = 1; stream <= designs.size(); stream++) {
            CodebookStart.Design design = designs.get(stream - 1);
            log.add(Messages.get(
                    "stage.log.codebook",
                    stream,
                    design.cells().size(),
                    design.slice().size(),
                    100 * design.error()));
            double frames =
                    design.cells().stream().mapToInt(Lbg.Cell::frames).average().orElseThrow();
            if (frames < LEAST_FRAMES_PER_CODE) {
                log.warn(Messages.get("stage.log.thinCodebook", stream, frames));
            }
        }
        return parent.changedTo(
                CodebookStart.model(parent.model(), parent.occupancy().get(), designs, discrete));
    }

    private StageModel triphones(StageModel parent) {
        List<List<String>> transcripts = data.entries(false).stream()
                .map(entry -> requireNonNull(parent.labels().get(entry.id())))
                .toList();
        AcousticModel model = TriphoneCloning.expand(parent.model(), transcripts);
        log.add(Messages.get(
                "stage.log.triphones",
                model.hmms().named().size() - parent.model().hmms().named().size()));
        ContextRules rules = model.hmms().rules();
        if (!rules.statements().isEmpty()) {
            List<Triphone> logical = rules.logical(model.hmms().phones());
            log.add(Messages.get(
                    "stage.log.physical",
                    logical.size(),
                    logical.stream().map(rules::physical).distinct().count()));
        }
        return parent.changedTo(model);
    }

    private StageModel tie(StageModel parent, Progress progress) {
        Settings settings = project.settings();
        float[] occupancy = parent.occupancy().get();
        List<Question> questions = data.inputs().questions().resolve(parent.model(), occupancy);
        Forest forest = Forest.grow(
                parent.model(), occupancy, TrainingOptions.treeRules(settings, questions), workers, progress);
        double threshold = TrainingOptions.threshold(settings, forest);
        int states = forest.stateCount(threshold);
        log.add(Messages.get(
                "stage.log.tied",
                states,
                threshold,
                questions.size(),
                data.inputs().questions().origin()));
        int target = settings.get(Keys.TARGET_STATES);
        if (target > 0 && Math.abs(states - target) > TARGET_TOLERANCE * target) {
            log.warn(Messages.get(
                    states < target ? "stage.log.tooFewStates" : "stage.log.tooManyStates", states, target));
        }
        return StageModel.untrained(TiedModel.build(parent.model(), forest, threshold), parent.labels(), threshold);
    }
}
