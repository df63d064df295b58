package org.phonarbor.project.settings;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phonarbor.format.corpus.CorpusOptions;
import org.phonarbor.io.TextEncoding;

/** The settings that say how to read a corpus's files, in the readers' terms. */
public final class CorpusSettings {
    private static final String GUESSED = "auto";
    private static final List<String> OFFERED = List.of(
            GUESSED,
            "Shift_JIS",
            "EUC-JP",
            "windows-1252",
            "x-MacRoman",
            "windows-1250",
            "windows-1251",
            "KOI8-R",
            "windows-1253",
            "windows-1254",
            "windows-1255",
            "windows-1256",
            "windows-1257",
            "windows-1258",
            "TIS-620",
            "GB18030",
            "Big5",
            "EUC-KR");

    private CorpusSettings() {}

    static Setting<String> declareEncoding(Declarations declarations, String key) {
        return declarations.openChoice(
                key,
                OFFERED,
                "project.anEncoding",
                text -> OFFERED.stream()
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .or(() -> TextEncoding.named(text).map(Charset::name)),
                Setting.Scope.INPUT);
    }

    /** The encoding of texts that are not Unicode; null to guess it. */
    public static @Nullable Charset encodingOf(Settings settings) {
        return settings.isDefault(Keys.ENCODING)
                ? null
                : TextEncoding.named(settings.get(Keys.ENCODING)).orElseThrow();
    }

    public static CorpusOptions optionsOf(Settings settings) {
        return new CorpusOptions(
                !settings.isDefault(Keys.HEADERLESS), settings.get(Keys.CHANNEL), encodingOf(settings), Map.of());
    }
}
