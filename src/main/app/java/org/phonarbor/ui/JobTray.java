package org.phonarbor.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.work.Job;
import org.phonarbor.ui.work.Jobs;

/** The strip at the bottom: each running job with its progress, time left and Cancel, or else the last outcome. */
final class JobTray extends VBox {

    JobTray(Jobs jobs) {
        getStyleClass().add("job-tray");
        Label status = Ui.bound("job-status", Ui.muted(""), jobs.statusProperty());
        HBox idle = row(status);
        Runnable update = () -> {
            List<HBox> rows = jobs.running().stream().map(JobTray::rowOf).toList();
            getChildren().setAll(rows.isEmpty() ? List.of(idle) : rows);
        };
        Ui.follow(update, jobs.running());
    }

    private static HBox rowOf(Job job) {
        ProgressBar bar = new ProgressBar();
        bar.progressProperty().bind(job.fractionProperty());
        bar.setPrefWidth(240);
        Label activity = Ui.bound(new Label(), job.activityProperty());
        Label timeLeft = Ui.bound(Ui.muted(""), job.timeLeftProperty());
        Button cancel = Ui.command("cancel-job", "window.cancel", Feather.X, job::cancel);
        cancel.getStyleClass().add(Styles.SMALL);
        return row(Ui.label(job.title(), Styles.TEXT_BOLD), bar, activity, Ui.spacer(), timeLeft, cancel);
    }

    private static HBox row(Node... parts) {
        HBox row = new HBox(parts);
        row.getStyleClass().add("job-row");
        return row;
    }
}
