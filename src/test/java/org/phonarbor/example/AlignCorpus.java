package org.phonarbor.example;

import java.nio.file.Path;
import java.util.Map;
import org.phonarbor.api.Alignments;
import org.phonarbor.api.ModelProject;
import org.phonarbor.api.Workbench;
import org.phonarbor.corpus.Segment;

/** Trains a model on a corpus, writes TextGrids, and prints when each word of the first utterance begins. */
public final class AlignCorpus {
    private AlignCorpus() {}

    /** Takes a new folder for the project, the corpus, the dictionary, and a folder for the TextGrids. */
    public static void main(String[] paths) {
        ModelProject project =
                new Workbench().create(Path.of(paths[0]), Path.of(paths[1]), Map.of("dictionary.file", paths[2]));
        project.trainUntil("mono-2").warnings().forEach(System.err::println);

        Alignments alignments = project.model().align();
        alignments.warnings().forEach(System.err::println);
        alignments.writeTextGrids(Path.of(paths[3]));
        for (Segment word : alignments.utterances().get(0).require().words()) {
            System.out.println(word.start() + "\t" + word.text());
        }
    }
}
