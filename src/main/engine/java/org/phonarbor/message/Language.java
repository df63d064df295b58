package org.phonarbor.message;

import java.util.Locale;

/**
 * The languages of the window, the lessons and the report. The commands speak English unless they are told otherwise.
 */
public enum Language {
    EN(Locale.ROOT, "English"),
    JA(Locale.JAPANESE, "日本語");

    private final Locale bundle;
    private final String ownName;

    Language(Locale bundle, String ownName) {
        this.bundle = bundle;
        this.ownName = ownName;
    }

    /** The language of a tag such as {@code ja-JP}; English if it has no translation. */
    public static Language of(String tag) {
        return Messages.constantOf(Language.class, Locale.forLanguageTag(tag).getLanguage())
                .orElse(EN);
    }

    public String tag() {
        return Messages.idOf(this);
    }

    public String ownName() {
        return ownName;
    }

    Locale bundle() {
        return bundle;
    }
}
