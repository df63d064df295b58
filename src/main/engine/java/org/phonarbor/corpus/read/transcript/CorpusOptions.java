package org.phonarbor.corpus.read.transcript;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the files of a corpus do not say for themselves.
 *
 * @param headerless whether files of bare samples can be read
 * @param channel counted from 1; 0 for the mean of all
 * @param encoding of texts that are not Unicode; null to guess it
 * @param pairs for a recording whose text goes by another name, that name
 */
public record CorpusOptions(
        boolean headerless,
        int channel,
        @Nullable Charset encoding,
        Map<String, String> pairs,
        ReadingChoices choices) {
    public static final CorpusOptions NONE = new CorpusOptions(false, 0, null, Map.of(), ReadingChoices.AUTOMATIC);

    public CorpusOptions withPairs(Map<String, String> others) {
        return new CorpusOptions(headerless, channel, encoding, others, choices);
    }

    /** The speaker of a recording by the user's rule or, if that gives none, by the folder of {@code place}. */
    public String speakerOf(String id, Path corpus, String place) {
        return choices.speakers().speakerOf(id).orElseGet(() -> CorpusNames.speakerOf(corpus, place));
    }
}
