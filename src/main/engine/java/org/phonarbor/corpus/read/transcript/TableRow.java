package org.phonarbor.corpus.read.transcript;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import org.phonarbor.corpus.Sex;
import org.phonarbor.format.praat.TextGrid;

/**
 * A row of a table of transcripts.
 *
 * @param recording as the table names it; empty if it has no such column
 * @param speaker empty if the table names none, as {@code tier} may be
 * @param label the text, with its times; NaN where the row has none
 */
public record TableRow(String format, String recording, String speaker, String tier, Sex sex, TextGrid.Interval label) {

    boolean isTimed() {
        return !Double.isNaN(label.start());
    }

    /**
     * The row with its speaker as first spelled. Anna and anna are one, who must not be both trained on and held out.
     */
    public TableRow spelledAsIn(Map<String, String> spellings) {
        String name = spellings.computeIfAbsent(
                Normalizer.normalize(speaker, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), folded -> speaker);
        return new TableRow(format, recording, name, tier, sex, label);
    }
}
