package org.phonarbor.ui.state;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Use;
import org.phonarbor.use.ReadyModel;

/** Starts a view's jobs on the stage that is shown, and says when the view cannot start another. */
public final class ModelJobs {
    private final Session session;
    private final Use use;
    private final BooleanProperty running = new SimpleBooleanProperty();

    /** The form of the engine's entry points. */
    public interface Work<T> {
        T run(ReadyModel model, Workers workers, Progress progress);
    }

    public ModelJobs(Session session, Use use) {
        this.use = use;
        this.session = session;
    }

    public <T> void run(String titleKey, Work<T> work, Consumer<T> onSuccess) {
        running.set(true);
        BiFunction<ReadyModel, Progress, T> run = (model, progress) -> work.run(model, Workers.allCores(), progress);
        session.useModel(use, Messages.get(titleKey), run, onSuccess, () -> running.set(false));
    }

    public ReadOnlyBooleanProperty runningProperty() {
        return running;
    }

    /** True while a job runs, or there is no model. */
    public BooleanBinding blocked() {
        return running.or(session.stageChoice(use).trained().valueProperty().isNull());
    }
}
