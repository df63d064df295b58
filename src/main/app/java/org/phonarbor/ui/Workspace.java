package org.phonarbor.ui;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import org.phonarbor.project.Use;
import org.phonarbor.settings.Keys;
import org.phonarbor.ui.align.AlignView;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.corpus.CorpusView;
import org.phonarbor.ui.experiments.ExperimentsView;
import org.phonarbor.ui.learn.LearnView;
import org.phonarbor.ui.models.ModelsView;
import org.phonarbor.ui.recognise.RecogniseView;
import org.phonarbor.ui.signal.SignalView;
import org.phonarbor.ui.speakers.SpeakersView;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.training.TrainingView;
import org.phonarbor.ui.tying.TyingView;
import org.phonarbor.use.LastResult;

/** An open project: the sidebar, and the view that is chosen in it. Each view is built when it is first shown. */
final class Workspace extends BorderPane {
    private final Session session;
    private final Services services;
    private final Map<View, Node> views = new EnumMap<>(View.class);
    private boolean corrected;

    Workspace(Session session, Services services) {
        this.session = session;
        this.services = services;

        setLeft(Ui.shownWhen(services.appearance().presentingProperty().not(), new Sidebar(session, services)));
        // Their kept results order the Signal view and mark the sidebar, so they do not wait until they are shown.
        Stream.of(View.ALIGN, View.RECOGNISE)
                .filter(view ->
                        LastResult.isKept(session.project(), view == View.ALIGN ? Use.ALIGNING : Use.RECOGNISING))
                .forEach(view -> views.put(view, build(view)));
        session.selection().viewProperty().subscribe(view -> setCenter(views.computeIfAbsent(view, this::build)));
        session.onCorrected(utterance -> corrected = true);
        session.selection().viewProperty().subscribe(this::takeInCorrections);
    }

    /**
     * A moved boundary can make the stages stale. Reading the project while the user still drags would redraw the
     * tiers.
     */
    private void takeInCorrections(View shown) {
        if (corrected && shown == View.TRAINING && session.project().settings().get(Keys.CORRECTIONS)) {
            corrected = false;
            session.refresh();
        }
    }

    private Node build(View view) {
        return switch (view) {
            case CORPUS -> new CorpusView(session, services);
            case SIGNAL -> new SignalView(session, services);
            case TRAINING -> new TrainingView(session, services);
            case TYING -> new TyingView(session, services);
            case MODELS -> new ModelsView(session, services);
            case ALIGN -> new AlignView(session, services);
            case RECOGNISE -> new RecogniseView(session, services);
            case SPEAKERS -> new SpeakersView(session, services);
            case EXPERIMENTS -> new ExperimentsView(session, services);
            case LEARN -> new LearnView(session, services);
        };
    }
}
