package org.phonarbor.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.message.Language;
import org.phonarbor.message.Messages;
import org.phonarbor.model.ModelFile;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.Sample;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.controls.WindowSize;
import org.phonarbor.ui.state.Appearance;
import org.phonarbor.ui.state.Preferences;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.welcome.WelcomeView;
import org.phonarbor.ui.wizard.WizardModel;
import org.phonarbor.ui.wizard.WizardView;
import org.phonarbor.ui.work.Job;
import org.phonarbor.ui.work.Jobs;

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
        Projector projector = new Projector(root);
        Scene scene = new Scene(projector);
        Jobs jobs = new Jobs(Platform::runLater, dialogs::showFailure);
        services = new Services(jobs, dialogs, new Appearance(scene, preferences, jobs));
        projector.follow(services.appearance(), stage);
        dialogs.protect(() ->
                Optional.ofNullable(session.get()).map(Session::inputFiles).orElse(List.of()));
        stage.focusedProperty()
                .subscribe((had, has) -> Optional.ofNullable(session.get())
                        .filter(open -> has)
                        .ifPresent(open -> open.edits().catchUp()));
        frame();
        root.setOnDragOver(event -> event.acceptTransferModes(
                event.getDragboard().hasFiles() ? TransferMode.COPY_OR_MOVE : TransferMode.NONE));
        root.setOnDragDropped(event -> {
            // The dialog of a drop must wait until the drag has ended.
            event.getDragboard().getFiles().stream()
                    .findFirst()
                    .ifPresent(file -> Platform.runLater(() -> take(file.toPath())));
            event.setDropCompleted(true);
            event.consume();
        });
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

    Session open(Project project, View first) {
        Session opened = new Session(project, services.jobs());
        ProjectPlace.follow(opened, first, services.appearance());
        show(new Workspace(opened, services), opened);
        opened.refresh();
        services.jobs().quietly(() -> preferences.addRecent(project.folder()));
        return opened;
    }

    /** Opens a project where it was left. */
    void reopen(Project project) {
        open(
                ProjectPlace.variantOf(project, services.appearance()),
                ProjectPlace.viewOf(project, services.appearance()));
    }

    /** Does with a dropped file or folder what it is likeliest to be dropped for. */
    void take(Path dropped) {
        if (Project.existsAt(dropped)) {
            openFolder(dropped);
        } else if (ModelFile.isNamed(dropped)) {
            new ImportDialogs(this, services).askToAlign(dropped.toString());
        } else if (CorpusFiles.isCorpus(dropped) && !Files.exists(dropped.resolve("hmmdefs"))) {
            showWizard(dropped.toString());
        } else {
            new FileTools(services).show(dropped, session.get());
        }
    }

    /** Builds the window again in a language; with none, in the system's. */
    void speak(Optional<Language> language) {
        leave(() -> {
            preferences.put("language", language.map(Language::tag).orElse(""));
            services.jobs().quietly(preferences::save);
            Messages.speak(preferences.language());
            frame();
            Optional.ofNullable(session.get())
                    .ifPresentOrElse(current -> reopen(current.project()), () -> show(welcome(), null));
        });
    }

    @Nullable
    Node focused() {
        return root.getScene().getFocusOwner();
    }

    Preferences preferences() {
        return preferences;
    }

    void openFolder(Path folder) {
        leave(() ->
                services.jobs().submit(Messages.get("window.opening"), progress -> Project.open(folder), this::reopen));
    }

    void chooseProject() {
        services.dialogs().chooseFolder(Messages.get("window.chooseProject")).ifPresent(this::openFolder);
    }

    void openSample(Sample sample) {
        openSample(sample, View.TRAINING);
    }

    /** With no project open, the lessons run on the English sample. */
    void openLessons() {
        Optional.ofNullable(session.get())
                .ifPresentOrElse(
                        open -> open.selection().show(View.LEARN),
                        () -> openSample(Sample.ENGLISH_PROMPTS, View.LEARN));
    }

    private void openSample(Sample sample, View first) {
        leave(() -> services.jobs()
                .submit(Messages.get("window.opening"), sample::openOwnCopy, project -> open(project, first)));
    }

    void showWizard() {
        showWizard("");
    }

    private void showWizard(String recordings) {
        leave(() -> {
            WizardModel wizard = new WizardModel(services.jobs(), project -> open(project, View.CORPUS));
            wizard.suggestRecordings(recordings);
            show(new WizardView(wizard, services.dialogs(), this::showWelcome), null);
        });
    }

    void showWelcome() {
        leave(() -> show(welcome(), null));
    }

    void quit() {
        // The window closes in a later event than the shortcut's, for the reason that ClosingKeys gives.
        leave(() -> services.jobs().shutDown(stage::close));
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

    private void frame() {
        services.appearance().followLanguage();
        BooleanBinding working = services.appearance().presentingProperty().not();
        root.setTop(Ui.shownWhen(working, new Menus(this, services, session).bar()));
        root.setBottom(
                Ui.shownWhen(working.or(Bindings.isNotEmpty(services.jobs().running())), new JobTray(services.jobs())));
    }

    private WelcomeView welcome() {
        Runnable align = () -> new ImportDialogs(this, services).askToAlign("");
        WelcomeView.Actions actions = new WelcomeView.Actions(
                align, this::openLessons, this::openSample, this::showWizard, this::chooseProject, this::openFolder);
        return new WelcomeView(actions, preferences.recent());
    }

    /** Goes on to something else, after asking if that would stop a job. */
    void leave(Runnable next) {
        // A field or a slider saves its value when it loses the focus.
        root.requestFocus();
        Session current = session.get();
        boolean training = current != null && current.trainingProperty().get();
        // An edit is saved whatever comes next, so it needs no question.
        Optional<Job> job = services.jobs().running().stream()
                .filter(each -> !each.isEdit())
                .findFirst();
        if (!training && job.isEmpty()) {
            next.run();
            return;
        }
        String question = training
                ? Messages.get("window.stopTraining")
                : Messages.get("window.stopJob", job.orElseThrow().title());
        String detail = Messages.get(training ? "window.stopTraining.detail" : "window.stopJob.detail");
        services.dialogs().confirm(question, detail, Messages.get("window.stop"), () -> {
            services.jobs().cancelAll();
            next.run();
        });
    }

    private void show(Node page, @Nullable Session shown) {
        Session previous = session.get();
        if (previous != null) {
            previous.close();
        }
        services.appearance().presentingProperty().set(false);
        services.jobs().say(Messages.get("window.idle"));
        session.set(shown);
        root.setCenter(page);
        stage.setTitle(
                shown == null
                        ? Messages.get("window.title")
                        : Messages.get("window.projectTitle", shown.project().name()));
    }
}
