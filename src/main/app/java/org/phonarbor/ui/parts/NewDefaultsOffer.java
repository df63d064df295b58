package org.phonarbor.ui.parts;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.function.Predicate;
import javafx.scene.Node;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.NewDefaults;
import org.phonarbor.ui.controls.Notices;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;

/** Offers a project that has HTK's recipe the defaults, as a variant that one click trains. */
public final class NewDefaultsOffer {
    private NewDefaultsOffer() {}

    /** {@code wanted} says whether a view has reason to make the offer to a project. */
    public static Node of(Session session, Predicate<Project> wanted) {
        Notices notice = new Notices();
        notice.setId("new-defaults");
        Ui.follow(
                () -> {
                    notice.clear();
                    Project project = session.project();
                    if (NewDefaults.wouldHelp(project)
                            && wanted.test(project)
                            && !session.trainingProperty().get()) {
                        Optional<String> made = NewDefaults.variantOf(project);
                        String action =
                                Messages.get(made.isPresent() ? "align.newDefaults.show" : "align.newDefaults.train");
                        Runnable train = () -> session.addVariant(own -> NewDefaults.save(own, Progress.NONE), true);
                        Runnable take = () -> made.ifPresentOrElse(session::choose, train);
                        notice.add(Messages.get("align.newDefaults"), Styles.WARNING, action, take);
                    }
                },
                session.projectProperty(),
                session.trainingProperty());
        return notice;
    }
}
