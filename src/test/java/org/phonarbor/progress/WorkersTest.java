package org.phonarbor.progress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void resultsArriveInTaskOrder(int threads) {
        List<Integer> tasks = IntStream.range(0, 300).boxed().toList();
        assertThat(new Workers(threads)
                        .map(
                                tasks,
                                task -> {
                                    LockSupport.parkNanos(task % 50 == 0 ? 3_000_000 : 0);
                                    return task;
                                },
                                Progress.NONE))
                .isEqualTo(tasks);
    }

    @Test
    void aFailureOnAnyThreadReachesTheCallerAndStopsTheRest() {
        AtomicInteger started = new AtomicInteger();
        assertThatThrownBy(() -> new Workers(3)
                        .map(
                                IntStream.range(0, 10_000).boxed().toList(),
                                task -> {
                                    started.incrementAndGet();
                                    return 1 / (task - 5);
                                },
                                Progress.NONE))
                .isInstanceOf(ArithmeticException.class);
        assertThat(started).hasValueLessThan(100);
    }
}
