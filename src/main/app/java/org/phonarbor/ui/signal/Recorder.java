package org.phonarbor.ui.signal;

import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import org.phonarbor.audio.Microphone;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.ui.state.ModelJobs;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.use.Take;

/** Records a take into the project, opens it, and has the model say what it heard. */
final class Recorder {
    /** The peak of the last moment, from 0 to 1. */
    final DoubleProperty level = new SimpleDoubleProperty();

    final ModelJobs jobs;

    private final SignalModel model;
    private final Session session;
    private final Services services;
    private final Loader<Path> take;
    private final AtomicBoolean stop = new AtomicBoolean();

    Recorder(SignalModel model, Session session, Services services) {
        this.model = model;
        this.session = session;
        this.services = services;
        jobs = new ModelJobs(session, Use.RECOGNISING);
        take = new Loader<>(services.jobs());
    }

    ReadOnlyBooleanProperty recordingProperty() {
        return take.busyProperty();
    }

    /** What was recorded so far is kept. */
    void stop() {
        stop.set(true);
    }

    void toggle() {
        stop.set(take.isLoading());
        if (!take.isLoading()) {
            Project project = session.project();
            take.load(progress -> recordInto(project), this::open, services.dialogs()::showFailure);
        }
    }

    private Path recordInto(Project project) {
        Path file = Take.nextIn(project);
        Executor window = services.jobs().windowThread();
        Microphone.record(
                file, Take.RATE, Microphone.LONGEST_SECONDS, stop::get, peak -> window.execute(() -> level.set(peak)));
        return file;
    }

    private void open(Path file) {
        services.jobs().say(Messages.get("cli.wrote", file));
        model.openFile(file, sound -> {
            if (!jobs.blocked().get()) {
                recognise(sound);
            }
        });
    }

    /** A text that the user has typed in the meantime comes first. */
    void recognise(Utterance sound) {
        jobs.run("recognise.job", (ready, workers, progress) -> Take.recognise(ready, sound, progress), hypothesis -> {
            services.jobs().say(Messages.get("signal.heard", hypothesis));
            Corrector corrector = model.corrector;
            corrector.utterance().filter(sound::equals).ifPresent(shown -> corrector.setText(shown, hypothesis));
        });
    }
}
