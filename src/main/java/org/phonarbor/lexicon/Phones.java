package org.phonarbor.lexicon;

/** The phones that Phonarbor adds to every phone set. */
public final class Phones {
    /** Silence: at both ends of an utterance and, where alignment finds it, between words. It is a context. */
    public static final String SILENCE = "sil";

    /** The short pause after a word. It can be skipped, and contexts look through it. */
    public static final String SHORT_PAUSE = "sp";

    /** What alignment calls a word that has no pronunciation: “spoken noise”, as other aligners do. It has no HMM. */
    public static final String CATCH_ALL = "spn";

    private Phones() {}

    public static boolean isPause(String phone) {
        return SILENCE.equals(phone) || SHORT_PAUSE.equals(phone);
    }
}
