package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.train.Example;

/** The usable utterances with their features, divided into training and held-out speech. */
record TrainingData(ProjectInputs inputs, FeatureCache features, boolean optionalEdges) {

    List<CheckedCorpus.Entry> entries(boolean heldOut) {
        return inputs.entries(heldOut);
    }

    /** @param labels the phones of each utterance, by id */
    List<Example> examples(
            HmmSet hmms, Map<String, List<String>> labels, boolean heldOut, Workers workers, Progress progress) {
        return workers.map(
                entries(heldOut),
                entry -> new Example(
                        entry.id(),
                        features.of(entry.id()),
                        hmms.sequenceFor(requireNonNull(labels.get(entry.id()))),
                        optionalEdges),
                progress.part(0, 0));
    }
}
