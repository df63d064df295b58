package org.phonarbor.ui;

import java.nio.file.Path;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.layout.BorderPane;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.project.Sample;
import org.phonarbor.ui.shared.Appearance;
import org.phonarbor.ui.shared.Dialogs;
import org.phonarbor.ui.shared.Job;
import org.phonarbor.ui.shared.Jobs;
import org.phonarbor.ui.shared.Preferences;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.View;
import org.phonarbor.ui.shared.WindowSize;
import org.phonarbor.ui.welcome.WelcomeView;
import org.phonarbor.ui.wizard.WizardModel;
import org.phonarbor.ui.wizard.WizardView;

/** The window's frame: the menus, the page in the middle and the job tray. */
final class MainWindow {
    private static final double WIDTH = 1280;
    private static final double HEIGHT = 800;

    private final Stage stage;
    private final Preferences preferences;
    private final Services services;
    private final BorderPane root = new BorderPane();
    private final ObjectProperty<@Nullable Session> session = new SimpleObjectProperty<>();

    MainWindow(Stage stage, Preferences preferences) {
        this.stage = stage;
        this.preferences = preferences;
        Dialogs dialogs = new Dialogs(stage);
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        Scene scene = new Scene(root);
        Jobs jobs = new Jobs(Platform::runLater, dialogs::showFailure);
        services = new Services(jobs, dialogs, new Appearance(scene, preferences, jobs));
        root.setTop(new Menus(this, services, session).bar());
        root.setBottom(new JobTray(services.jobs()));
        stage.setScene(scene);
        stage.setWidth(Math.min(WIDTH, screen.getWidth()));
        stage.setHeight(Math.min(HEIGHT, screen.getHeight()));

        stage.setMinWidth(Math.min(1000, screen.getWidth()));
        stage.setMinHeight(Math.min(640, screen.getHeight()));
        WindowSize.holdWhileOpening(stage);
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        show(welcome(), null);
    }

    void open(Project project, View first) {
        Session opened = new Session(project, services.jobs());
        show(new Workspace(opened, services), opened);
        opened.selection().show(first);
        opened.refresh();
        services.jobs().quietly(() -> preferences.addRecent(project.folder()));
    }

    void openFolder(Path folder) {
        leave(() -> services.jobs()
                .submit(
                        Messages.get("window.opening"),
                        progress -> Project.open(folder),
                        project -> open(project, View.TRAINING)));
    }

    void chooseProject() {
        services.dialogs().chooseFolder(Messages.get("window.chooseProject")).ifPresent(this::openFolder);
    }

    void openSample(Sample sample) {
        leave(() -> services.jobs()
                .submit(Messages.get("window.opening"), sample::openOwnCopy, project -> open(project, View.TRAINING)));
    }

    void showWizard() {
        leave(() -> show(
                new WizardView(
                        new WizardModel(services.jobs(), project -> open(project, View.CORPUS)),
                        services.dialogs(),
                        this::showWelcome),
                null));
    }

    void showWelcome() {
        leave(() -> show(welcome(), null));
    }

    void quit() {
        leave(stage::close);
    }

    Jobs jobs() {
        return services.jobs();
    }

    Appearance appearance() {
        return services.appearance();
    }

    void report(Throwable failure) {
        services.dialogs().showFailure(failure);
    }

    private WelcomeView welcome() {
        return new WelcomeView(
                new WelcomeView.Actions(this::openSample, this::showWizard, this::chooseProject, this::openFolder),
                preferences.recent());
    }

    /** Goes on to something else, after asking if that would stop a job. */
    void leave(Runnable next) {
        Session current = session.get();
        boolean training = current != null && current.trainingProperty().get();
        // Reading a project loses nothing by being stopped.
        Optional<Job> job = services.jobs().running().stream()
                .filter(each -> !each.title().equals(Messages.get("window.reading")))
                .findFirst();
        if (!training && job.isEmpty()) {
            next.run();
            return;
        }
        services.dialogs()
                .confirm(
                        training
                                ? Messages.get("window.stopTraining")
                                : Messages.get(
                                        "window.stopJob", job.orElseThrow().title()),
                        Messages.get(training ? "window.stopTraining.detail" : "window.stopJob.detail"),
                        Messages.get("window.stop"),
                        () -> {
                            services.jobs().cancelAll();
                            next.run();
                        });
    }

    private void show(Node page, @Nullable Session shown) {
        Session previous = session.get();
        if (previous != null) {
            previous.close();
        }
        session.set(shown);
        root.setCenter(page);
        stage.setTitle(
                shown == null
                        ? Messages.get("window.title")
                        : Messages.get("window.projectTitle", shown.project().name()));
    }
}
