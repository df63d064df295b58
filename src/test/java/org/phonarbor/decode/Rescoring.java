package org.phonarbor.decode;

import org.phonarbor.hmm.AcousticModel;
import java.util.ArrayList;
import org.phonarbor.hmm.Beam;
import java.util.Comparator;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.ForwardPass;
import org.phonarbor.math.FrameBlocks;
import java.util.stream.IntStream;
import java.util.List;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;
import org.phonarbor.hmm.StateGraph;
import java.util.stream.Stream;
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
        List<String> phones = model.hmms().phones().stream().filter(phone -> !Phones.isPause(phone)).toList();
        return IntStream.range(0, labels.size())
                .filter(place -> phones.contains(labels.get(place)))
                .mapToObj(place -> Stream.concat(Stream.of(labels.get(place)), phones.stream())
                        .distinct()
                        .map(phone -> {
                            List<String> changed = new ArrayList<>(labels);
                            changed.set(place, phone);
                            return new Substitutions.Answer(place, labels.get(place), phone, pass.run(StateGraph.chain(model, model.hmms().sequenceFor(changed)), beam));
                        })
                        .max(Comparator.comparingDouble(Substitutions.Answer::score))
                        .orElseThrow())
                .toList();
    }
}
