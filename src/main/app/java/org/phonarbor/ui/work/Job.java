package org.phonarbor.ui.work;

import java.util.concurrent.Executor;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.TimeLeft;

/** One piece of background work as the window sees it. Its properties change only on the window's thread. */
public final class Job implements Progress {
    private static final long UPDATE_NANOS = 50_000_000;

    private final String title;
    private final boolean edit;
    private final Executor windowThread;
    private final ReadOnlyDoubleWrapper fraction = new ReadOnlyDoubleWrapper();
    private final ReadOnlyStringWrapper activity = new ReadOnlyStringWrapper(Messages.get("window.waiting"));
    private final ReadOnlyStringWrapper timeLeft = new ReadOnlyStringWrapper("");
    private final TimeLeft estimate = new TimeLeft();
    private volatile boolean cancelled;
    private volatile long updatedAt = System.nanoTime();

    Job(String title, boolean edit, Executor windowThread) {
        this.title = title;
        this.edit = edit;
        this.windowThread = windowThread;
    }

    public String title() {
        return title;
    }

    /** Whether it saves a change by the user. Such a job starts even if it was cancelled while it waited. */
    public boolean isEdit() {
        return edit;
    }

    public ReadOnlyDoubleProperty fractionProperty() {
        return fraction.getReadOnlyProperty();
    }

    public ReadOnlyStringProperty activityProperty() {
        return activity.getReadOnlyProperty();
    }

    public ReadOnlyStringProperty timeLeftProperty() {
        return timeLeft.getReadOnlyProperty();
    }

    public void cancel() {
        cancelled = true;
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    @Override
    public void report(double done) {
        long now = System.nanoTime();
        if (now - updatedAt >= UPDATE_NANOS) {
            updatedAt = now;
            String left = estimate.describe(done);
            windowThread.execute(() -> {
                fraction.set(done);
                timeLeft.set(left);
            });
        }
    }

    @Override
    public void describe(String text) {
        windowThread.execute(() -> activity.set(text));
    }
}
