package org.phonarbor.format.htk;

/** The keywords of a model file that have a one-byte code in its binary form. */
enum MmfKeywords {
    BEGINHMM(0),
    ENDHMM(2),
    NUMMIXES(3),
    NUMSTATES(4),
    STREAMINFO(5),
    VECSIZE(6),
    NULLD(7),
    STATE(15),
    TMIX(16),
    MIXTURE(17),
    STREAM(18),
    SWEIGHTS(19),
    MEAN(20),
    VARIANCE(21),
    GCONST(24),
    TRANSP(27),
    DPROB(28);

    private static final MmfKeywords[] ALL = values();

    private final int code;

    MmfKeywords(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    static String nameOf(int code) {
        for (MmfKeywords keyword : ALL) {
            if (keyword.code == code) {
                return keyword.name();
            }
        }
        return "#" + code;
    }
}
