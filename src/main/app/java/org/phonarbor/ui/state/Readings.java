package org.phonarbor.ui.state;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;

/** Reads a project after each change. Readings may end out of their order, so each is numbered as it starts. */
final class Readings {
    private final AtomicLong started = new AtomicLong();
    private long shown;

    /** The project after a change, and the variant that the change was made to. */
    record Reading(String variant, long number, List<Variant> variants) {}

    Reading after(Project edited, Progress progress) {
        progress.checkCancelled();
        long number = started.incrementAndGet();
        return new Reading(
                edited.variantName(),
                number,
                Variant.readAll(Project.open(edited.folder()), Workers.allCores(), progress));
    }

    /** Takes a reading unless a later one was taken before, and says whether it did. */
    boolean take(Reading reading) {
        shown = Math.max(shown, reading.number());
        return shown == reading.number();
    }
}
