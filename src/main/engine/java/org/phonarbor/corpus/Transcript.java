package org.phonarbor.corpus;

import java.nio.file.Path;
import java.util.List;
import org.phonarbor.message.Problem;

/**
 * What was said, and where that is written.
 *
 * @param line counted from 1, or 0 when the whole file is the transcript
 * @param tier the name of the user's tier that holds it; empty if there is none
 * @param turns the text by its speakers, if their names stood in it
 */
public record Transcript(String text, Path file, int line, String tier, List<Turn> turns) {
    /**
     * A part of a text, with the name that stood before it; empty if none did.
     *
     * @param otherwise whose turn it is if that name was spoken; empty if it cannot have been
     */
    public record Turn(String speaker, String text, String otherwise) {
        public Turn(String speaker, String text) {
            this(speaker, text, "");
        }
    }

    public Transcript(String text, Path file, int line) {
        this(text, file, line, "", List.of());
    }

    /** A problem at this text's place. */
    public Problem placed(Problem problem) {
        return problem.at(file, line);
    }

    public boolean hasSeveralSpeakers() {
        return turns().stream().map(Turn::speaker).distinct().count() > 1;
    }
}
