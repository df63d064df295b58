package org.phonarbor.settings;

import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Sex;

/** The values of those settings that choose between a few ways. A file spells each in lower case. */
public final class Modes {
    private Modes() {}

    /** Whose speech is trained on. */
    public enum Sexes {
        BOTH,
        FEMALE,
        MALE;

        /** Both for null. */
        public static Sexes of(@Nullable Sex sex) {
            return sex == null ? BOTH : valueOf(sex.name());
        }

        public boolean include(Sex sex) {
            return this == BOTH || name().equals(sex.name());
        }
    }

    /** The byte order of sound files that have no header, if there are any. */
    public enum BareSamples {
        NO,
        BIG_ENDIAN,
        LITTLE_ENDIAN
    }

    /** What reads the words that no dictionary has. */
    public enum Reading {
        NONE,
        JAPANESE,
        PHONES
    }

    /** What each HMM stands for. */
    public enum Units {
        PHONES,
        WORDS
    }

    /** Whether training needs a silence at both ends of an utterance. */
    public enum EdgeSilence {
        REQUIRED,
        OPTIONAL
    }

    /** The same for recognition, which by itself does as training did. */
    public enum TestEdges {
        AUTO,
        REQUIRED,
        OPTIONAL
    }

    /** What guides the first iterations. */
    public enum Start {
        FLAT,
        ENERGY,
        MAPPED
    }

    /** What held-out speech chooses for the tied stages: nothing, the threshold, or the Gaussians too. */
    public enum Choose {
        NONE,
        THRESHOLD,
        BOTH
    }

    /** Which stage aligns. */
    public enum AlignStage {
        LAST,
        AUTO
    }

    /** Whether a boundary comes from the best path, or from all paths. */
    public enum Boundaries {
        VITERBI,
        POSTERIOR
    }

    /** How the words of an alignment are spelled. */
    public enum Labels {
        DICTIONARY,
        TYPED
    }

    /** What may be said in an utterance. */
    public enum Utterances {
        AUTO,
        LOOP,
        WORD,
        PHONES
    }

    /** Whether each phone has its own statistics of neighbouring frames. */
    public enum Tables {
        PHONES,
        POOLED
    }

    /** Which values of a frame are predicted from the frame before. */
    public enum Correlated {
        CEPSTRA,
        ALL
    }
}
