package org.phonarbor.ui.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.testing.WindowThread;

class LoaderTest {
    private final WindowThread window = new WindowThread();
    private final Loader<Object> loader = new Loader<>(window.jobs());

    @Test
    void theOldValueStaysUntilTheLatestRequestEnds() {
        loader.set("old");
        loader.load(WindowThread::untilCancelled);
        loader.load(progress -> "new");
        assertThat(loader.value()).contains("old");
        assertThat(loader.busyProperty().get()).isTrue();

        window.runUntil(() -> !loader.isLoading());

        assertThat(loader.value()).contains("new");
        assertThat(loader.busyProperty().get()).isFalse();
        assertThat(window.failures()).isEmpty();
    }

    @Test
    void aFaultInTheInputIsShownInPlaceOfTheValue() {
        InputException missing = Problem.of("io.missing").toException();
        List<InputException> told = new ArrayList<>();
        loader.set("old");

        loader.load(
                progress -> {
                    throw missing;
                },
                never -> {},
                told::add);
        window.runUntil(() -> !loader.isLoading());

        assertThat(loader.value()).isEmpty();
        assertThat(loader.problemProperty().get()).contains("no such file");
        assertThat(told).containsExactly(missing);
        assertThat(window.failures()).isEmpty();
    }

    @Test
    void anyOtherFailureIsReportedAndEndsTheWait() {
        loader.load(progress -> {
            throw new OutOfMemoryError("too large");
        });
        window.runUntil(() -> !window.failures().isEmpty());

        assertThat(loader.isLoading()).isFalse();
        assertThat(loader.busyProperty().get()).isFalse();
        assertThat(loader.problemProperty().get()).contains("too large");
    }

    @Test
    void aPlayerStopsAfterAnyFailure() {
        SoundPlayer player = new SoundPlayer(window.jobs(), problem -> {});
        player.play(
                () -> {
                    throw new IllegalStateException();
                },
                new TimeSpan(0, 1));
        window.runUntil(() -> !window.failures().isEmpty());

        assertThat(player.isPlaying()).isFalse();
    }
}
