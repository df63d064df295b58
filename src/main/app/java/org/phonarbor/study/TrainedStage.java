package org.phonarbor.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.speech.FeatureRun;
import org.phonarbor.train.FlatStart;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.Setup;

/** A finished stage's model together with the speech that it was trained on. Any thread may use it. */
public final class TrainedStage {
    /** Enough to show a state's spread, and few enough to align while the user waits. */
    private static final int MAX_UTTERANCES = 60;

    private static final int SHARED_GAUSSIANS_DRAWN = 8;

    private final Variant variant;
    private final StageSummary summary;
    private final StageFolder folder;
    private final AcousticModel model;
    private final Settings trainedWith;
    private final float[] occupancy;
    private final Map<String, List<String>> labels;

    /** For each triphone, the utterances that have it. */
    private final Map<Triphone, List<CheckedCorpus.Entry>> spokenIn = new LinkedHashMap<>();

    /** Reads any stored stage. A stale one keeps the analysis that it was trained with. */
    public static TrainedStage of(Variant variant, StageSummary stored) {
        return new TrainedStage(stored, variant);
    }

    private TrainedStage(StageSummary summary, Variant variant) {
        this.variant = variant;
        this.summary = summary;
        folder = new StageFolder(summary.folder());
        trainedWith = folder.settings();
        model = folder.model();
        occupancy = folder.occupancy(model);
        labels = variant.labels();
        for (CheckedCorpus.Entry entry : variant.inputs().checked().usable()) {
            for (Triphone triphone : new LinkedHashSet<>(model.hmms().triphonesOf(labelsOf(entry)))) {
                spokenIn.computeIfAbsent(triphone, first -> new ArrayList<>()).add(entry);
            }
        }
    }

    private TrainedStage(TrainedStage same, Variant variant) {
        trainedWith = same.trainedWith;
        this.variant = variant;
        summary = same.summary;
        folder = same.folder;
        model = same.model;
        occupancy = same.occupancy;
        labels = same.labels;
        spokenIn.putAll(same.spokenIn);
    }

    public Variant variant() {
        return variant;
    }

    public StageSummary summary() {
        return summary;
    }

    public AcousticModel model() {
        return model;
    }

    public Analysis analysis() {
        return AnalysisSettings.analysisOf(trainedWith);
    }

    /** Whether the model's values have been through a transform, and so describe no spectrum. */
    public boolean isTransformed() {
        return !model.transforms().shared().entries().isEmpty();
    }

    /** The names of the values that the model's Gaussians are over. */
    public List<String> valueNames() {
        return isTransformed() && trainedWith.get(Keys.LDA)
                ? IntStream.rangeClosed(1, model.dimension())
                        .mapToObj(d -> "lda" + d)
                        .toList()
                : analysis().valueNames();
    }

    /**
     * A state's Gaussians over the front end's values. LDA's cannot be turned back, so there it is one Gaussian of the
     * state's frames.
     */
    public List<State.Component> spectralComponentsOf(int state, Progress progress) {
        if (!isTransformed()) {
            return mainComponents(model.states().get(state));
        }
        List<Occurrence> found = find(sharersOf(state).keySet(), span -> span.state() == state, false, progress);
        if (found.isEmpty()) {
            return List.of();
        }
        List<Features> frames = found.stream().map(Occurrence::stateFrames).toList();
        return List.of(new State.Component(
                1, FlatStart.globalGaussian(frames, analysis().dimension(), progress)));
    }

    /** Each state's occupancy in the last iteration, in frames. */
    public float[] occupancy() {
        return occupancy.clone();
    }

    /** The triphones of the corpus that lead to a state, the commonest first, with the utterances that have each. */
    public Map<Triphone, Integer> sharersOf(int state) {
        return spokenIn.entrySet().stream()
                .filter(spoken -> usesState(spoken.getKey(), state))
                .sorted(Comparator.comparingInt(spoken -> -spoken.getValue().size()))
                .collect(Collectors.toMap(
                        Map.Entry::getKey, spoken -> spoken.getValue().size(), Integer::sum, LinkedHashMap::new));
    }

    /** The triphone that most utterances have, among those of some centre phones. */
    public Optional<Triphone> commonest(Predicate<String> centres) {
        return spokenIn.entrySet().stream()
                .filter(spoken -> centres.test(spoken.getKey().centre()))
                .max(Comparator.comparingInt(spoken -> spoken.getValue().size()))
                .map(Map.Entry::getKey);
    }

    /** The commonest triphone that is no pause or, without speech, the model's first such phone. */
    public Triphone typicalTriphone() {
        Comparator<String> pausesLast = Comparator.comparing(Phones::isPause);
        return commonest(phone -> !Phones.isPause(phone))
                .orElseGet(() -> Triphone.monophone(Collections.min(model.hmms().phones(), pausesLast)));
    }

    /** The name under which the model has a triphone. A phone without a context stands for its commonest triphone. */
    public Triphone representativeOf(Triphone wanted) {
        if (!model.hmms().isContextDependent()) {
            return Triphone.monophone(wanted.centre());
        }
        return wanted.hasContext()
                ? model.hmms().rules().physical(wanted)
                : commonest(wanted.centre()::equals).orElse(wanted);
    }

    /** An utterance as alignment sees it, with the user's corrections. */
    public AlignedUtterance segment(Utterance utterance, Audio audio, Progress progress) {
        return ready().alignOne(utterance, () -> audio, progress);
    }

    public ReadyModel ready() {
        ReadyModel ready =
                ReadyModel.of(Setup.of(variant), folder, model, variant.inputs().lexicon());
        return variant.finished().contains(summary)
                ? ready
                : ready.with(ready.trained(), List.of(Messages.get("stage.exportStale", summary.name())));
    }

    /** A copy of this stage for a variant whose other settings or corrections have changed. */
    public TrainedStage in(Variant changed) {
        return new TrainedStage(this, changed);
    }

    /** Where a state emitted frames, in a sample of the corpus. */
    public List<Occurrence> occurrencesOf(int state, Progress progress) {
        return find(sharersOf(state).keySet(), span -> span.state() == state, true, progress);
    }

    /** Where any of some triphones was spoken, in a sample of the corpus, with the frames at one position. */
    public List<Occurrence> occurrencesOf(Set<Triphone> triphones, int position, Progress progress) {
        return find(triphones, span -> span.position() == position, true, progress);
    }

    List<String> labelsOf(CheckedCorpus.Entry entry) {
        return labels.getOrDefault(entry.id(), List.of());
    }

    /**
     * The Gaussians that are worth drawing: all of a state's own, and of a codebook's those that it gives most weight.
     */
    public static List<State.Component> mainComponents(State state) {
        return state.streams().get(0).codebook().isEmpty()
                ? state.components()
                : state.components().stream()
                        .sorted(Comparator.comparingDouble(part -> -part.weight()))
                        .limit(SHARED_GAUSSIANS_DRAWN)
                        .toList();
    }

    /** At most {@code max} items, evenly spread over a list. */
    static <T> List<T> spread(List<T> items, int max) {
        int count = Math.min(max, items.size());
        return IntStream.range(0, count)
                .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
                .toList();
    }

    /** The features of some utterances, decoding a long recording once for all its utterances. */
    List<Features> featuresOf(List<CheckedCorpus.Entry> entries, Progress progress) {
        return FeatureRun.all(
                entries.stream().map(CheckedCorpus.Entry::utterance).toList(),
                new FeaturePipeline(analysis(), model.transforms().shared()),
                progress);
    }

    private List<Occurrence> find(
            Set<Triphone> triphones, Predicate<Alignment.StateSpan> wanted, boolean transformed, Progress progress) {
        Map<String, CheckedCorpus.Entry> byId = new TreeMap<>();
        for (Triphone triphone : triphones) {
            spokenIn.getOrDefault(triphone, List.of()).forEach(entry -> byId.putIfAbsent(entry.id(), entry));
        }
        List<CheckedCorpus.Entry> entries = spread(List.copyOf(byId.values()), MAX_UTTERANCES);
        List<Utterance> utterances =
                entries.stream().map(CheckedCorpus.Entry::utterance).toList();
        List<Features> features = featuresOf(entries, progress);
        List<Features> shown =
                transformed ? features : FeatureRun.all(utterances, new FeaturePipeline(analysis()), progress);
        Aligner aligner = aligner(progress);
        Analysis.Frames frames = analysis().frames();
        List<Occurrence> found = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            List<Word> words = entries.get(i).words();
            Optional<Alignment> path = aligner.align(words, features.get(i));
            for (Alignment.PhoneSpan phone : path.map(Alignment::phones).orElse(List.of())) {
                Optional<Alignment.StateSpan> span =
                        phone.states().stream().filter(wanted).findFirst();
                if (triphones.contains(phone.triphone()) && span.isPresent()) {
                    String word =
                            phone.word() < 0 ? "" : words.get(phone.word()).spelling();
                    Features emitted =
                            shown.get(i).span(span.get().start(), span.get().end());
                    double start = frames.startOf(phone.start());
                    double end = frames.startOf(phone.end());
                    found.add(new Occurrence(utterances.get(i), phone.triphone(), word, start, end, emitted));
                }
            }
        }
        return found;
    }

    private boolean usesState(Triphone triphone, int state) {
        return model.hmms()
                .find(triphone)
                .filter(hmm -> IntStream.range(0, hmm.length()).anyMatch(position -> hmm.state(position) == state))
                .isPresent();
    }

    Aligner aligner(Progress progress) {
        return TrainingOptions.aligner(trainedWith, model, progress);
    }
}
