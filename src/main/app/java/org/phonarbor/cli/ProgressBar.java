package org.phonarbor.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.TimeLeft;

/** A progress bar. On a terminal it redraws one line; in a log it adds a line for each tenth of the work. */
final class ProgressBar implements Progress {
    private static final int WIDTH = 24;
    private static final int LONGEST_LINE = 79;
    private static final long REDRAW_NANOS = 100_000_000;

    private final PrintWriter err;
    private final boolean interactive;
    private final TimeLeft timeLeft = new TimeLeft();
    private String activity = "";
    private double fraction;
    private int tenthsLogged;
    private long drawnAt = System.nanoTime();
    private int drawnLength;

    ProgressBar(PrintWriter err, boolean interactive) {
        this.err = err;
        this.interactive = interactive;
    }

    @Override
    public synchronized void report(double done) {
        fraction = done;
        long now = System.nanoTime();
        if (now - drawnAt < REDRAW_NANOS) {
            return;
        }
        if (interactive) {
            drawnAt = now;
            draw();
        } else if ((int) (done * 10) > tenthsLogged) {
            drawnAt = now;
            tenthsLogged = (int) (done * 10);
            err.println(line());
        }
    }

    @Override
    public synchronized void describe(String text) {
        activity = text;
    }

    /** Ctrl-C ends the process, which is safe at any moment. */
    @Override
    public boolean isCancelled() {
        return false;
    }

    /** Takes the bar off the screen while other text is printed. */
    synchronized void aroundOutput(Runnable printing) {
        boolean shown = drawnLength > 0;
        erase();
        printing.run();
        if (shown) {
            draw();
        }
    }

    synchronized void finish() {
        if (tenthsLogged > 0 && tenthsLogged < 10) {
            fraction = 1;
            err.println(line());
        }
        abandon();
    }

    synchronized void abandon() {
        erase();
        tenthsLogged = 0;
    }

    private void draw() {
        String line = line();
        err.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
        err.flush();
        drawnLength = line.length();
    }

    private void erase() {
        if (drawnLength > 0) {
            err.print("\r" + " ".repeat(drawnLength) + "\r");
            err.flush();
            drawnLength = 0;
        }
    }

    private String line() {
        int percent = (int) Math.min(100, fraction * 100 + 1e-6);
        int filled = percent * WIDTH / 100;
        String line = String.format(
                        Locale.ROOT,
                        "[%s%s] %3d%%  %s  %s",
                        "#".repeat(filled),
                        "-".repeat(WIDTH - filled),
                        percent,
                        activity,
                        timeLeft.describe(fraction))
                .strip();
        return line.substring(0, Math.min(line.length(), LONGEST_LINE));
    }
}
