package org.phonarbor.recipe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Segment;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.decode.BoundaryPlacer;
import org.phonarbor.decode.BoundarySite;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.score.BoundaryErrors;
import org.phonarbor.score.BoundaryScore;
import org.phonarbor.score.ReferenceLabels;

/**
 * What a stage has learnt from the user's boundaries.
 *
 * @param heldOut its error on the references that nothing has learnt from
 */
public record BoundaryLesson(BoundaryModel boundaries, BoundaryScore heldOut) {
    /** More examples would take much memory, and add little. */
    private static final int MAX_PHONES = 5000;

    public static BoundaryLesson of(
            AcousticModel model, Analysis analysis, TrainingData data, Workers workers, Progress progress) {

        Supplier<Reader> readers = () -> new Reader(
                Aligner.lenient(model, progress), new BoundaryPlacer(model, analysis, progress), analysis.frames());
        Function<CheckedCorpus.Entry, Features> features =
                entry -> Features.of(data.framesOf(entry, model.transforms()));
        References references = data.inputs().references();

        List<CheckedCorpus.Entry> teaching = sample(data.inputs(), false);
        List<BoundaryModel.Example> examples = new ArrayList<>();
        workers.<List<BoundaryModel.Example>>inOrder(
                teaching.size(),
                () -> {
                    Reader reader = readers.get();
                    return i -> reader.examplesOf(teaching.get(i), features.apply(teaching.get(i)), references);
                },
                examples::addAll,
                progress);
        BoundaryModel learnt = BoundaryModel.learntFrom(examples, progress);

        List<CheckedCorpus.Entry> testing = sample(data.inputs(), true);
        List<BoundaryErrors> errors = new ArrayList<>();
        workers.<BoundaryErrors>inOrder(
                testing.size(),
                () -> {
                    Reader reader = readers.get();
                    return i -> reader.errorsOf(testing.get(i), features.apply(testing.get(i)), references, learnt);
                },
                errors::add,
                progress);
        return new BoundaryLesson(learnt, BoundaryScore.of(BoundaryErrors.join(errors)));
    }

    /** The utterances with references that are held out or, if not, learnt from, up to a limit. */
    static List<CheckedCorpus.Entry> sample(TrainingInputs inputs, boolean heldOut) {
        List<CheckedCorpus.Entry> sample = new ArrayList<>();
        int phones = 0;
        for (CheckedCorpus.Entry entry : inputs.checked().usable().stream()
                .filter(entry -> References.isHeldOut(entry.id()) == heldOut)
                .sorted(Comparator.comparingLong(entry -> References.rankOf(entry.id())))
                .toList()) {
            Optional<ReferenceLabels> reference =
                    phones < MAX_PHONES ? inputs.references().of(entry.id()) : Optional.empty();
            if (reference.isPresent()) {
                sample.add(entry);
                phones += reference.get().phones().size();
            }
        }
        return sample;
    }

    /** One thread's tools. It aligns freely, as the model will align the speech that has no references. */
    private record Reader(Aligner aligner, BoundaryPlacer placer, Analysis.Frames frames) {
        List<BoundaryModel.Example> examplesOf(CheckedCorpus.Entry entry, Features speech, References references) {
            Alignment alignment = aligner.align(entry.words(), speech).orElse(null);
            if (alignment == null) {
                return List.of();
            }
            ReferenceLabels reference = references.of(entry.id()).orElseThrow();
            double[] given = reference.startsOf(labelsOf(alignment));
            List<BoundarySite> sites =
                    placer.sitesOf(alignment, speech, entry.utterance().speaker());
            return IntStream.range(1, given.length)
                    .mapToObj(k -> new BoundaryModel.Example(
                            sites.get(k - 1),
                            frames.placeOf(given[k]),
                            !reference.unmoved().contains(given[k])))
                    .filter(example -> example.site().reaches(example.place()))
                    .toList();
        }

        BoundaryErrors errorsOf(
                CheckedCorpus.Entry entry, Features speech, References references, BoundaryModel learnt) {
            Alignment alignment = aligner.align(entry.words(), speech).orElse(null);
            if (alignment == null) {
                return BoundaryErrors.NONE;
            }
            double[] starts = placer.placed(alignment, speech, entry.utterance().speaker(), learnt)
                    .seconds();
            List<Segment> phones = new ArrayList<>();
            for (String label : labelsOf(alignment)) {
                int k = phones.size();
                double end = k + 1 < starts.length
                        ? starts[k + 1]
                        : entry.utterance().seconds();
                phones.add(new Segment(starts[k], end, label));
            }
            return references.of(entry.id()).orElseThrow().errorsOf(phones);
        }

        private static List<String> labelsOf(Alignment alignment) {
            return alignment.phones().stream()
                    .map(phone -> phone.triphone().centre())
                    .toList();
        }
    }
}
