package org.phonarbor.corpus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Script;
import org.phonarbor.message.Problem;

/**
 * A part of a long utterance.
 *
 * @param start the first sample in the recording, at its own rate
 * @param end the sample after the last; for text with no speech, the same as {@code start}
 */
public record Piece(Kind kind, long start, long end, String speaker, String text) {
    /** A longer utterance is cut. */
    public static final double LONG_SECONDS = 30;

    private static final int QUOTED_WORDS = 5;

    /** Whether it has speech, text or both. */
    public enum Kind {
        SPOKEN,
        UNTRANSCRIBED,
        UNSPOKEN
    }

    public static boolean isLong(Utterance utterance) {
        return utterance.seconds() > LONG_SECONDS && utterance.recording().hasSound();
    }

    public static boolean anySpoken(List<Piece> pieces) {
        return pieces.stream().anyMatch(piece -> piece.kind == Kind.SPOKEN);
    }

    public static boolean hasNoText(Utterance utterance) {
        return utterance.transcript().text().equals(Script.NO_TEXT);
    }

    /**
     * The pieces that have sound, as utterances. An id ends in the hundredths of a second at which its piece starts,
     * and so outlasts a change elsewhere in the text.
     */
    public static List<Utterance> utterancesOf(Utterance whole, List<Piece> pieces) {
        List<Utterance> parts = new ArrayList<>();

        for (Piece piece : pieces) {
            if (piece.kind != Kind.UNSPOKEN) {
                long hundredths = 100 * piece.start / whole.recording().info().sampleRate();
                String id = String.format(Locale.ROOT, "%s_%07d", whole.id(), hundredths);
                Transcript text = whole.withText(piece.text).transcript();
                parts.add(new Utterance(id, whole.recording(), piece.start, piece.end, piece.speaker, text));
            }
        }
        return parts;
    }

    /** Names each piece that lacks its text or its speech, with its place. */
    public static List<Finding> findingsOf(Utterance whole, List<Piece> pieces) {
        double rate = whole.recording().info().sampleRate();
        Transcript text = whole.transcript();
        List<Finding> findings = new ArrayList<>();
        for (Piece piece : pieces) {
            if (piece.kind == Kind.UNSPOKEN) {
                int words = TextFile.fields(piece.text).size();
                Problem problem = Problem.of("finding.unspoken", whole.id(), piece.start / rate, words, piece.quoted());
                findings.add(new Finding(Finding.Kind.UNSPOKEN, whole.id(), text.placed(problem)));
            } else if (piece.kind == Kind.UNTRANSCRIBED) {
                Problem problem = Problem.of("finding.untranscribed", whole.id(), piece.start / rate, piece.end / rate);
                findings.add(new Finding(Finding.Kind.UNTRANSCRIBED, whole.id(), text.placed(problem)));
            }
        }
        return findings;
    }

    public Piece at(long from, long to) {
        return new Piece(kind, from, to, speaker, text);
    }

    private String quoted() {
        List<String> words = TextFile.fields(text);
        return words.size() <= 2 * QUOTED_WORDS
                ? text
                : String.join(" ", words.subList(0, QUOTED_WORDS)) + " … "
                        + String.join(" ", words.subList(words.size() - QUOTED_WORDS, words.size()));
    }
}
