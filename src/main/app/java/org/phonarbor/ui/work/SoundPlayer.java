package org.phonarbor.ui.work;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.Playback;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;

/** Plays one stretch of sound at a time. */
public final class SoundPlayer {
    private final Jobs jobs;
    private final Consumer<InputException> onProblem;
    private final DoubleProperty position = new SimpleDoubleProperty(Double.NaN);
    private @Nullable Job playing;

    public SoundPlayer(Jobs jobs, Consumer<InputException> onProblem) {
        this.jobs = jobs;
        this.onProblem = onProblem;
    }

    /** The moment being heard, in seconds; NaN while nothing plays. */
    public ReadOnlyDoubleProperty positionProperty() {
        return position;
    }

    public boolean isPlaying() {
        return playing != null;
    }

    /** Plays part of a sound, which is fetched in the background. */
    public void play(Supplier<Audio> sound, TimeSpan span) {
        play(sound, span, false);
    }

    public void play(Supplier<Audio> sound, TimeSpan span, boolean looped) {
        stop();
        Function<Progress, TimeSpan> playback = progress -> {
            Playback.play(sound.get(), span.start(), span.end(), looped, progress);
            return span;
        };
        Job job = jobs.load(playback, played -> stop(), failure -> stop(), onProblem);
        playing = job;
        position.bind(job.fractionProperty().multiply(span.length()).add(span.start()));
    }

    public void stop() {
        if (playing != null) {
            playing.cancel();
        }
        playing = null;
        position.unbind();
        position.set(Double.NaN);
    }
}
