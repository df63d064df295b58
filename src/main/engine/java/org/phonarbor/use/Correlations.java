package org.phonarbor.use;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.apply.EachSpeaker;
import org.phonarbor.apply.SpeakerAdapter;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.correlation.CorrelationOptions;
import org.phonarbor.correlation.FrameCorrelation;
import org.phonarbor.correlation.PairCounter;
import org.phonarbor.correlation.PairSums;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.StoredPairs;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.CorrelationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.SpeakerOptions;

/** Gathers the statistics of neighbouring frames for a model, keeps them with its stage, and constrains it by them. */
public record Correlations(ReadyModel model, Workers workers) {
    /**
     * The general statistics come from an even sample of at most this much speech, as the paper's 2,000 sentences do.
     */
    private static final double MAX_SECONDS = 7200;

    /** The model under the general statistics or those of a file, if a setting asks for either. */
    public ReadyModel applied(Setting<String> source, Progress progress) {
        Optional<Path> file = model.setup().pathOf(source);
        if (model.hmms().constraint() != null
                || (file.isEmpty() && !model.settings().get(source).equals(CorrelationSettings.GENERAL))) {
            return model;
        }
        StoredPairs pairs =
                file.map(named -> StoredPairs.read(named, model.hmms())).orElseGet(() -> general(progress));
        Constraint constraint = new FrameCorrelation(pairs.sums(), options());
        return model.with(model.trained().with(model.hmms().withConstraint(constraint)), List.of());
    }

    /** Those of the training speakers. They are gathered when they are first needed. */
    public StoredPairs general(Progress progress) {
        List<Utterance> all = model.setup().inputs().stream()
                .flatMap(inputs -> inputs.training().stream())
                .map(CheckedCorpus.Entry::utterance)
                .toList();
        if (all.isEmpty()) {
            throw Problem.of("correlation.noTraining").toException();
        }
        int every = (int) Math.ceil(all.stream().mapToDouble(Utterance::seconds).sum() / MAX_SECONDS);
        List<Utterance> sample = IntStream.iterate(0, i -> i < all.size(), i -> i + every)
                .mapToObj(all::get)
                .toList();
        try {
            Optional<StoredPairs> kept = stored("").filter(pairs -> pairs.areOf(options(), sample));
            if (kept.isPresent()) {
                return kept.get();
            }
        } catch (InputException damaged) {
            progress.describe(damaged.first().cause());
        }
        StoredPairs gathered =
                gather(model.setup().inputs().orElseThrow().corpus().withUtterances(sample), true, progress);
        fileOf("").ifPresent(gathered::write);
        return gathered;
    }

    /** Gathers those of the speech that the {@code adapt} settings name. */
    public StoredPairs ofChosenSpeech(Progress progress) {
        Corpus corpus = model.setup().speechToAdaptTo(workers, progress.part(0, 0.1));
        int amount = model.settings().get(Keys.AMOUNT);
        List<Utterance> own = EachSpeaker.ofSpeaker(corpus, model.settings().get(Keys.SPEAKER));
        return gather(
                corpus.withUtterances(
                        own.stream().limit(amount == 0 ? own.size() : amount).toList()),
                model.settings().get(Keys.SUPERVISED),
                progress.part(0.1, 1));
    }

    /** Those of an utterance's speaker: the stored ones, or else from the speaker's other utterances in the project. */
    public StoredPairs besides(Utterance scored, Progress progress) {
        return storedFor(model, scored.speaker(), List.of(scored)).orElseGet(() -> {
            Corpus own = model.setup()
                    .inputs()
                    .orElseThrow(() -> Problem.of("correlation.noTraining").toException())
                    .corpus();
            List<Utterance> others = own.utterances().stream()
                    .filter(each -> each.speaker().equals(scored.speaker())
                            && !each.id().equals(scored.id()))
                    .toList();
            return gather(own.withUtterances(others), true, progress);
        });
    }

    /** What the stage keeps for a speaker or, for no name, for the training speakers. */
    public Optional<StoredPairs> stored(String speaker) {
        return fileOf(speaker).filter(Files::isRegularFile).map(file -> StoredPairs.read(file, model.hmms()));
    }

    /** Empty for a model that is no stage of a project. */
    public Optional<Path> fileOf(String speaker) {
        return Optional.ofNullable(model.stage()).map(stage -> StoredPairs.fileOf(stage.folder(), speaker));
    }

    public CorrelationOptions options() {
        return CorrelationSettings.optionsOf(model.settings());
    }

    /** A speaker's stored statistics, unless they include speech that is to be scored. */
    static Optional<StoredPairs> storedFor(ReadyModel model, String speaker, List<Utterance> scored) {
        return speaker.isEmpty()
                ? Optional.empty()
                : new Correlations(model, new Workers(1)).stored(speaker).filter(pairs -> !pairs.includeAnyOf(scored));
    }

    private StoredPairs gather(Corpus speech, boolean supervised, Progress progress) {
        progress.describe(Messages.get("correlation.gathering"));
        ReadyModel plain = model.with(model.trained().with(model.hmms().withConstraint(null)), List.of())
                .with(settings -> settings.with(Keys.SUPERVISED, supervised).with(Keys.ALIGN_ADAPT, Keys.NONE));
        Supervision supervision = Supervision.of(plain, speech, workers, progress.part(0, 0.1));
        PairSums sums = new PairSums();
        PairCounter counter = new PairCounter(plain.hmms(), options());
        SpeakerAdapter adapter =
                new SpeakerAdapter(plain.trained(), SpeakerOptions.forAlignment(plain.settings()), workers);
        List<Spoken> spoken = adapter.prepare(speech.utterances(), supervision, progress.part(0.1, 0.4));
        adapter.segment(plain.hmms(), spoken, utterance -> counter.add(utterance.get(), sums), progress.part(0.4, 1));
        if (sums.phones().keySet().stream().allMatch(Phones::isPause)) {
            throw Problem.of("correlation.nothing").in(speech.folder()).toException();
        }
        return StoredPairs.of(plain.hmms(), options(), speech.utterances(), sums);
    }
}
