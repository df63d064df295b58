package org.phonarbor.ui;

import java.util.Arrays;
import javafx.beans.property.StringProperty;
import org.phonarbor.project.Project;
import org.phonarbor.ui.state.Appearance;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

/** Where the user left each project: its view, variant, stage and utterance. */
final class ProjectPlace {
    private ProjectPlace() {}

    static View viewOf(Project project, Appearance memory) {
        String name = kept("view", project, memory).get();
        return Arrays.stream(View.values())
                .filter(view -> view.name().equals(name))
                .findFirst()
                .orElse(View.TRAINING);
    }

    /** A variant that was asked for comes before the one that was left. */
    static Project variantOf(Project project, Appearance memory) {
        String name = kept("variant", project, memory).get();
        return project.variantName().isEmpty() && project.variantNames().contains(name)
                ? project.variant(name)
                : project;
    }

    /** Puts a new session where its project was left, and keeps track from there. */
    static void follow(Session session, View first, Appearance memory) {
        Project project = session.project();
        Selection selection = session.selection();
        selection.show(first);
        selection.viewProperty().map(View::name).subscribe(kept("view", project, memory)::set);
        session.projectProperty().map(Project::variantName).subscribe(kept("variant", project, memory)::set);
        StringProperty utterance = kept("utterance", project, memory);
        selection.utteranceProperty().set(utterance.get());
        selection.utteranceProperty().subscribe(utterance::set);
        StringProperty byDoubt = kept("byDoubt", project, memory);
        selection.byDoubtProperty().set(Boolean.parseBoolean(byDoubt.get()));
        selection.byDoubtProperty().map(String::valueOf).subscribe(byDoubt::set);
        StringProperty stage = kept("stage", project, memory);
        session.stageChoice().pick(stage.get());
        session.stageChoice().pickedProperty().subscribe(stage::set);
    }

    private static StringProperty kept(String what, Project project, Appearance memory) {
        return memory.remembered(what + "." + project.folder());
    }
}
