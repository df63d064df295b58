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

    /**
     * “Spoken noise”, as other aligners call it: an event, unclear speech, or a word that has no pronunciation. A model
     * has an HMM for it only if its training texts had events.
     */
    public static final String CATCH_ALL = "spn";

    private Phones() {}

    public static boolean isPause(String phone) {
        return SILENCE.equals(phone)
                || SHORT_PAUSE.equals(phone)
                || OPENING_SILENCE.equals(phone)
                || CLOSING_SILENCE.equals(phone);
    }

    /**
     * A phone's name within a model. The signs that build triphone names and patterns are taken in their wide forms.
     */
    public static String named(String written) {
        return written.replace('-', '－').replace('+', '＋').replace('*', '＊');
    }

    /** A phone as the dictionary writes it. */
    public static String written(String name) {
        return name.replace('－', '-').replace('＋', '+').replace('＊', '*');
    }

    /** Whether a written phone has a neighbour's name on each side, as in {@code k-a+t}. */
    public static boolean isTriphone(String written) {
        return (written.indexOf('-') > 0 || written.indexOf('+') > 0)
                && written.matches(
                        "[^-+]*[^-+_]-[^-+_][^-+]*|[^-+]*[^-+_]\\+[^-+_][^-+]*|[^-+]+-[^-+]*[^-+_]\\+[^-+]+");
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
