package org.phonarbor.ui.state;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.ui.controls.Notices;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.use.LastResult;

/**
 * A view's last result for the chosen variant. It comes back when the project is opened again, and knows when it is
 * stale.
 */
public final class KeptResult<T> {
    private final Session session;
    private final StageChoice stageChoice;
    private final Loader<Optional<LastResult<T>>> stored;
    private final Loader<Boolean> stale;
    private final ObjectProperty<@Nullable LastResult<T>> last = new SimpleObjectProperty<>();

    public KeptResult(
            Session session, Jobs jobs, Use use, BiFunction<Variant, Progress, Optional<LastResult<T>>> read) {
        this.session = session;
        stageChoice = session.stageChoice(use);
        stored = new Loader<>(jobs);
        stale = new Loader<>(jobs);
        session.variantProperty()
                .map(Variant::title)
                .subscribe(title -> session.variant().ifPresent(variant -> {
                    last.set(null);
                    stored.load(
                            progress -> read.apply(variant, progress),
                            found -> last.set(found.orElse(null)),
                            unusable -> {});
                }));
        Ui.follow(this::check, last, stageChoice.trained().valueProperty());
    }

    public ReadOnlyObjectProperty<@Nullable LastResult<T>> lastProperty() {
        return last;
    }

    public Optional<LastResult<T>> last() {
        return Optional.ofNullable(last.get());
    }

    public ReadOnlyBooleanProperty readingProperty() {
        return stored.busyProperty();
    }

    public ObservableValue<Boolean> staleProperty() {
        return stale.valueProperty().orElse(false);
    }

    /**
     * Takes results for the variant that is chosen now. One that arrives after another was chosen waits in the cache.
     */
    public Consumer<LastResult<T>> receiver() {
        String variant = session.project().variantName();
        return result -> {
            if (variant.equals(session.project().variantName())) {
                stored.clear();
                last.set(result);
            }
        };
    }

    /** A notice that shows while the result is stale. */
    public Node newNotice(Runnable runAgain) {
        Notices notice = new Notices();
        staleProperty().subscribe(is -> {
            notice.clear();
            if (is) {
                notice.add(
                        Messages.get("window.staleResult"), Styles.WARNING, Messages.get("window.runAgain"), runAgain);
            }
        });
        notice.setId("stale-result");
        return notice;
    }

    private void check() {
        Optional<TrainedStage> stage = stageChoice.trained().value();
        last().filter(any -> stage.isPresent())
                .ifPresentOrElse(
                        result -> stale.load(progress -> result.isStale(
                                stage.orElseThrow().variant(),
                                stage.orElseThrow().summary(),
                                Workers.allCores(),
                                progress)),
                        stale::clear);
    }
}
