package org.phonarbor.lexicon;

/** The two phones that Phonarbor adds to every phone set. */
public final class Phones {
    /** Silence: at both ends of an utterance and, where alignment finds it, between words. It is a context. */
    public static final String SILENCE = "sil";

    /** The short pause after a word. It can be skipped, and contexts look through it. */
    public static final String SHORT_PAUSE = "sp";

    private Phones() {}

    public static boolean isPause(String phone) {
        return SILENCE.equals(phone) || SHORT_PAUSE.equals(phone);
    }
}
