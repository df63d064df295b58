package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.ForwardPass;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.progress.Progress;

/** The label-free evaluation by its definition: the whole utterance is scored again for every substitution. */
final class Rescoring {
    private final AcousticModel model;
    private final Beam beam;
    private final FrameBlocks frames = new FrameBlocks();
    private final ForwardPass pass;

    Rescoring(AcousticModel model, Beam beam) {
        this.model = model;
        this.beam = beam;
        pass = new ForwardPass(ForwardPass.Combine.SUM, model, frames, Progress.NONE);
    }

    List<Substitutions.Answer> evaluate(List<String> labels, Features speech) {
        speech.readInto(frames);
        List<String> phones = model.hmms().phones().stream()
                .filter(phone -> !Phones.isPause(phone))
                .toList();
        return IntStream.range(0, labels.size())
                .filter(place -> phones.contains(labels.get(place)))
                .mapToObj(place -> Stream.concat(Stream.of(labels.get(place)), phones.stream())
                        .distinct()
                        .map(phone -> {
                            List<String> changed = new ArrayList<>(labels);
                            changed.set(place, phone);
                            return new Substitutions.Answer(
                                    place,
                                    labels.get(place),
                                    phone,
                                    pass.run(
                                            StateGraph.chain(model, model.hmms().sequenceFor(changed)), beam));
                        })
                        .max(Comparator.comparingDouble(Substitutions.Answer::score))
                        .orElseThrow())
                .toList();
    }
}
