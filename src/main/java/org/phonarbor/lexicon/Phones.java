package org.phonarbor.lexicon;

/** The phones that Phonarbor adds to every phone set. */
public final class Phones {
    /** Silence: at both ends of an utterance and, where alignment finds it, between words. It is a context. */
    public static final String SILENCE = "sil";

    /** The short pause after a word. It can be skipped, and contexts look through it. */
    public static final String SHORT_PAUSE = "sp";

    /** The IPA toolkit's silences at the start and the end of an utterance. */
    public static final String OPENING_SILENCE = "silB";

    public static final String CLOSING_SILENCE = "silE";

    /** What alignment calls a word that has no pronunciation: “spoken noise”, as other aligners do. It has no HMM. */
    public static final String CATCH_ALL = "spn";

    private Phones() {}

    public static boolean isPause(String phone) {
        return SILENCE.equals(phone)
                || SHORT_PAUSE.equals(phone)
                || OPENING_SILENCE.equals(phone)
                || CLOSING_SILENCE.equals(phone);
    }

    /**
     * The label of a vowel that was not spoken, but is still its neighbours' context: {@code u*}. No phone has a star.
     */
    public static String dropped(String phone) {
        return phone + "*";
    }

    public static boolean isDropped(String label) {
        return label.endsWith("*");
    }

    /** The phone of a label, dropped or not. */
    public static String phoneOf(String label) {
        return isDropped(label) ? label.substring(0, label.length() - 1) : label;
    }
}
