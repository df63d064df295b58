package org.phonarbor.exchange.inspect;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;

/**
 * What a file is, and some facts about it.
 *
 * @param kind a name that programs may rely on, as they may on the facts' keys
 * @param facts numbers, texts and lists of texts
 */
public record Description(String kind, Map<String, Object> facts) {

    private static final int MAX_LISTED = 60;

    Description(String kind) {
        this(kind, new LinkedHashMap<>());
    }

    Description with(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(facts);
        more.put(key, value);
        return new Description(kind, Collections.unmodifiableMap(more));
    }

    public String title() {
        return Messages.get("inspect.kind." + kind);
    }

    /** The facts as a person reads them, by their labels. */
    public Map<String, String> readable() {
        Map<String, String> lines = new LinkedHashMap<>();
        facts.forEach((key, value) -> lines.put(Messages.get("inspect.fact." + key), textOf(value)));
        return lines;
    }

    private static String textOf(Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().limit(MAX_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                    + (items.size() > MAX_LISTED ? ", …" : "");
        }
        return value instanceof Double number ? Decimals.plain(Decimals.rounded(number, 6)) : value.toString();
    }
}
