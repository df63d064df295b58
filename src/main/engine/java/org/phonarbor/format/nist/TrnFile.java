package org.phonarbor.format.nist;

import java.util.List;
import java.util.Map;

/** NIST's trn form: on each line, the words and then the utterance's id in parentheses. */
public final class TrnFile {
    private TrnFile() {}

    /** The file's text. A parenthesis in an id would end it, so it becomes an underscore. */
    public static String toText(Map<String, List<String>> wordsById) {
        StringBuilder text = new StringBuilder();
        wordsById.forEach((id, words) -> {
            words.forEach(word -> text.append(word).append(' '));
            text.append('(').append(id.replaceAll("[()\\n\\r]", "_")).append(")\n");
        });
        return text.toString();
    }
}
