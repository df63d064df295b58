package org.phonarbor.audio;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** The recording that a sound is a part of. It tells more of the room and the voice than a short part does. */
public final class Surroundings {
    private final Supplier<Audio> excerpt;
    private final Map<Object, Object> measures;

    /** @param measures where to keep what has been measured, for all the parts of this recording */
    public Surroundings(Supplier<Audio> excerpt, Map<Object, Object> measures) {
        this.excerpt = excerpt;
        this.measures = measures;
    }

    /** What {@code measure} finds in the recording. It is asked once for each key. */
    public <T> T measured(Object key, Class<T> type, Function<Audio, T> measure) {
        synchronized (measures) {
            Object found = measures.get(key);
            if (found == null) {
                found = measure.apply(excerpt.get().in(this));
                measures.put(key, found);
            }
            return type.cast(found);
        }
    }
}
