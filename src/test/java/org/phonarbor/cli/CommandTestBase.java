package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** Runs commands in this process, and keeps what the last one printed. */
abstract class CommandTestBase {
    final StringWriter out = new StringWriter();
    final StringWriter err = new StringWriter();

    int run(Object... arguments) {
        out.getBuffer().setLength(0);
        err.getBuffer().setLength(0);
        return new Terminal(new PrintWriter(out), new PrintWriter(err), false)
                .run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    }

    void succeed(Object... arguments) {
        assertThat(run(arguments)).as(err.toString()).isZero();
    }
}
