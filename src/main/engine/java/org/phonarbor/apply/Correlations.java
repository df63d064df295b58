package org.phonarbor.apply;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.correlation.CorrelationOptions;
import org.phonarbor.correlation.FrameCorrelation;
import org.phonarbor.correlation.PairCounter;
import org.phonarbor.correlation.PairSums;
import org.phonarbor.correlation.Segmented;
import org.phonarbor.decode.Aligner;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.StoredPairs;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.CorrelationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.speaker.SpeakerAdaptation;
import org.phonarbor.speaker.Supervision;
import org.phonarbor.use.ReadyModel;

/** Gathers the statistics of neighbouring frames for a model, keeps them with its stage, and constrains it by them. */
public record Correlations(ReadyModel model, Workers workers) {
    /**
     * The general statistics come from an even sample of at most this much speech, as the paper's 2,000 sentences do.
     */
    private static final double MAX_SECONDS = 7200;

    /** The model under the general statistics or those of a file, if a setting asks for either. */
    public ReadyModel applied(Setting<String> source, Progress progress) {
        Optional<Path> file = model.setup().pathOf(source);
        if (model.model().constraint() != null
                || (file.isEmpty() && !model.settings().get(source).equals(CorrelationSettings.GENERAL))) {
            return model;
        }
        StoredPairs pairs =
                file.map(named -> StoredPairs.read(named, model.model())).orElseGet(() -> general(progress));
        return new ReadyModel(
                model.model().withConstraint(new FrameCorrelation(pairs.sums(), options())),
                model.setup(),
                model.dictionary(),
                model.stage(),
                model.warnings(),
                model.boundaries());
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
        List<Utterance> own =
                SpeakerAdaptation.ofSpeaker(corpus, model.settings().get(Keys.SPEAKER));
        return gather(
                corpus.withUtterances(
                        own.stream().limit(amount == 0 ? own.size() : amount).toList()),
                model.settings().get(Keys.SUPERVISED),
                progress.part(0.1, 1));
    }

    /** Those of an utterance's speaker: the stored ones, or else from the speaker's other utterances in the project. */
    public StoredPairs besides(Utterance scored, Progress progress) {
        return stored(scored.speaker())
                .filter(pairs -> !scored.speaker().isEmpty() && !pairs.includeAnyOf(List.of(scored)))
                .orElseGet(() -> {
                    Corpus own = model.setup()
                            .inputs()
                            .orElseThrow(
                                    () -> Problem.of("correlation.noTraining").toException())
                            .corpus();
                    return gather(
                            own.withUtterances(own.utterances().stream()
                                    .filter(each -> each.speaker().equals(scored.speaker())
                                            && !each.id().equals(scored.id()))
                                    .toList()),
                            true,
                            progress);
                });
    }

    /** What the stage keeps for a speaker or, for no name, for the training speakers. */
    public Optional<StoredPairs> stored(String speaker) {
        return fileOf(speaker).filter(Files::isRegularFile).map(file -> StoredPairs.read(file, model.model()));
    }

    /** Empty for a model that is no stage of a project. */
    public Optional<Path> fileOf(String speaker) {
        return Optional.ofNullable(model.stage()).map(stage -> StoredPairs.fileOf(stage, speaker));
    }

    public CorrelationOptions options() {
        return CorrelationSettings.optionsOf(model.settings(), model.model());
    }

    /** A speaker's stored statistics, unless they include speech that is to be scored. */
    public Optional<Constraint> storedFor(String speaker, List<Utterance> scored) {
        return Optional.of(speaker)
                .filter(name -> !name.isEmpty())
                .flatMap(this::stored)
                .filter(pairs -> !pairs.includeAnyOf(scored))
                .map(pairs -> new FrameCorrelation(pairs.sums(), options()));
    }

    /** The statistics of some speech, in which no utterance counts while it is scored itself. */
    public Constraint of(AcousticModel aligning, List<Spoken> speech, Progress progress) {
        // Only the labels are held, so that a long speaker's frames can leave the memory.
        List<Supplier<Segmented>> segmented = new ArrayList<>();
        segment(aligning, speech, segmented::add, progress);
        return FrameCorrelation.leavingOneOut(
                aligning,
                new SoftList<>(segmented.size(), index -> segmented.get(index).get()),
                options());
    }

    private StoredPairs gather(Corpus speech, boolean supervised, Progress progress) {
        progress.describe(Messages.get("correlation.gathering"));
        ReadyModel plain = model.withModel(model.model().withConstraint(null))
                .with(settings -> settings.with(Keys.SUPERVISED, supervised)
                        .with(Keys.ALIGN_ADAPT, Keys.ALIGN_ADAPT.defaultValue()));
        Supervision supervision = Supervision.of(plain, speech, workers, progress.part(0, 0.1));
        PairSums sums = new PairSums();
        PairCounter counter = new PairCounter(plain.model(), options());
        segment(
                plain.model(),
                plain.adapter(SpeakerOptions.forAlignment(plain.settings()), workers)
                        .prepare(speech.utterances(), supervision, progress.part(0.1, 0.4)),
                utterance -> counter.add(utterance.get(), sums),
                progress.part(0.4, 1));
        if (sums.phones().keySet().stream().allMatch(Phones::isPause)) {
            throw Problem.of("correlation.nothing").in(speech.folder()).toException();
        }
        return StoredPairs.of(plain.model(), options(), speech.utterances(), sums);
    }

    private void segment(
            AcousticModel aligning, List<Spoken> speech, Consumer<Supplier<Segmented>> sink, Progress progress) {
        workers.<Optional<Supplier<Segmented>>>inOrder(
                speech.size(),
                () -> {
                    Aligner aligner = Aligner.lenient(aligning, progress);
                    return index -> aligner.align(
                                    speech.get(index).words(), speech.get(index).features())
                            .map(alignment -> Segmented.of(speech.get(index).features(), alignment)
                                    .phones())
                            .map(phones -> () -> new Segmented(speech.get(index).features(), phones));
                },
                aligned -> aligned.ifPresent(sink),
                progress);
    }
}
