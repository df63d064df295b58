package org.phonarbor.ui.signal;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Headerless;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.figure.SignalFigure;
import org.phonarbor.figure.SignalStyle;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Signal;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** The Signal view without its controls. */
final class SignalModel {
    final StringProperty otherUtterance = new SimpleStringProperty("");
    final ObjectProperty<Comparison> comparison = new SimpleObjectProperty<>(Comparison.NONE);
    final DoubleProperty tractLength = new SimpleDoubleProperty(0.7);
    final IntegerProperty laifBlock = new SimpleIntegerProperty(2);
    /** The settings that the streams are shown with. They reach the project only through {@link #adoptPreview}. */
    final ObjectProperty<Settings> preview;

    final ObjectProperty<SignalStyle> style = new SimpleObjectProperty<>(SignalStyle.DEFAULT);
    final Corrector corrector;
    final Timeline timeline = new Timeline();
    final ObservableList<String> utteranceIds = FXCollections.observableArrayList();
    /** The utterance that is shown, or is being opened. */
    final ObjectProperty<@Nullable Utterance> shown = new SimpleObjectProperty<>();
    /**
     * Goes up whenever the sound or its alignment may have changed. A figure that looks the same is no change of its
     * own property.
     */
    final IntegerProperty changes = new SimpleIntegerProperty();

    private final Session session;
    private final Jobs jobs;
    private final Track first;
    private final Track second;
    private final Track warped;
    private final StringProperty utterance;
    private final ObjectProperty<@Nullable SignalFigure> figure = new SimpleObjectProperty<>();
    private final StringProperty status = new SimpleStringProperty("");
    private @Nullable TimeSpan partToReveal;
    private boolean revealing;

    /** What stands beside the utterance. */
    enum Comparison {
        NONE,
        UTTERANCE,
        WARPED
    }

    SignalModel(Session session, Jobs jobs) {
        this.session = session;
        this.jobs = jobs;
        utterance = session.selection().utteranceProperty();
        preview = new SimpleObjectProperty<>(session.project().settings());
        first = new Track(jobs, preview::get, this::firstArrived, this::compose);
        second = new Track(jobs, preview::get, this::secondArrived, this::compose);
        warped = new Track(jobs, preview::get, () -> {}, this::compose);
        corrector = new Corrector(session, jobs, first, this::reopen);
        session.projectProperty().map(Project::analysis).subscribe((before, after) -> resetPreview());
        session.stageChoice()
                .trained()
                .valueProperty()
                .subscribe((before, after) -> List.of(first, second).forEach(this::align));
        session.selection()
                .excerptProperty()
                .subscribe(excerpt -> Optional.ofNullable(excerpt).ifPresent(this::open));
        // An edit that is taken back out of sight would seem not to have been.
        session.edits().onReversed(label -> {
            if (!label.utterance().isEmpty()
                    && !label.utterance().equals(utterance.get())
                    && entryOf(label.utterance()).isPresent()) {
                open(label.utterance(), null);
            }
        });
        style.map(shown -> shown.lanes().stream().anyMatch(Lane::isStream)).subscribe((had, has) -> analyse());
        Ui.follow(this::takeCorpus, session.inputsProperty());
        Ui.follow(this::analyse, preview, laifBlock, comparison, otherUtterance);
        Ui.follow(this::analyseWarped, tractLength);
        Ui.follow(this::compose, style, timeline.visibleProperty());
    }

    ReadOnlyStringProperty utteranceProperty() {
        return utterance;
    }

    ReadOnlyObjectProperty<@Nullable SignalFigure> figureProperty() {
        return figure;
    }

    /** The utterance's text, or what is being loaded, or what went wrong. */
    ReadOnlyStringProperty statusProperty() {
        return status;
    }

    boolean isBusy() {
        return first.isBusy() || second.isBusy() || warped.isBusy();
    }

    void open(String id, @Nullable TimeSpan part) {
        utterance.set(id);
        entryOf(id).ifPresent(entry -> open(entry, part));
    }

    /** Goes to the next utterance, or with -1 to the one before. */
    void step(int direction) {
        from(direction).findFirst().ifPresent(this::open);
    }

    /** Goes to the next utterance that is worth a look. */
    void stepToDoubt() {
        Selection.Review review = session.selection().reviewProperty().get();
        session.selection().byDoubtProperty().set(!review.order().isEmpty());
        String none = review.order().isEmpty() ? "signal.noMoreDoubtHere" : "signal.noMoreDoubt";
        from(1).filter(each -> each.part() != null
                        && !each.utteranceId().equals(utterance.get())
                        && !review.done().contains(each.utteranceId()))
                .findFirst()
                .ifPresentOrElse(this::open, () -> jobs.say(Messages.get(none)));
    }

    /** Stores the alignment as checked, and goes to the most doubtful utterance after it that is not. */
    void accept() {
        if (corrector.edit("window.edit.accept", Annotation::accepted).isPresent()) {
            Selection selection = session.selection();
            Selection.Review review = selection.reviewProperty().get();
            Set<String> done = new HashSet<>(review.done());
            done.add(utterance.get());
            selection.reviewProperty().set(new Selection.Review(review.order(), done));
            boolean byName = review.order().isEmpty();
            Stream<Selection.Excerpt> waiting =
                    selection.byDoubtProperty().get() || byName ? from(1) : review.order().stream();
            Optional<Selection.Excerpt> next =
                    waiting.filter(each -> !done.contains(each.utteranceId())).findFirst();
            selection.byDoubtProperty().set(!byName);
            String key = byName ? "signal.acceptedByName" : next.isEmpty() ? "signal.acceptedAll" : "signal.accepted";
            jobs.say(Messages.get(key, done.size(), review.order().size()));
            next.ifPresent(this::open);
        }
    }

    /** The other utterances, round from the shown one in the chosen order. */
    private Stream<Selection.Excerpt> from(int direction) {
        List<Selection.Excerpt> doubtful =
                session.selection().reviewProperty().get().order();
        List<Selection.Excerpt> all = session.selection().byDoubtProperty().get() && !doubtful.isEmpty()
                ? doubtful
                : utteranceIds.stream()
                        .map(id -> new Selection.Excerpt(id, null))
                        .toList();
        int at = all.stream().map(Selection.Excerpt::utteranceId).toList().indexOf(utterance.get());
        return IntStream.rangeClosed(1, all.size())
                .mapToObj(n -> all.get(Math.floorMod(at + n * direction, all.size())));
    }

    private void open(Selection.Excerpt excerpt) {
        if (excerpt.utterance() == null) {
            open(excerpt.utteranceId(), excerpt.part());
        } else {
            utterance.set(excerpt.utteranceId());
            open(excerpt.utterance(), excerpt.part());
        }
    }

    /** Shows any sound file, in the corpus or not. */
    void openFile(Path file, Consumer<Utterance> onOpened) {
        Headerless headerless = AnalysisSettings.headerlessOf(preview.get());
        Function<Progress, Utterance> read = progress -> Signal.utteranceOf(file, Recording.examine(file, headerless));
        Consumer<Utterance> show = sound -> {
            utterance.set(sound.id());
            open(sound, null);
            onOpened.accept(sound);
        };
        new Loader<Utterance>(jobs)
                .load(read, show, problem -> status.set(problem.first().toString()));
        status.set(Messages.get("signal.loading"));
    }

    /** Tells the other views of a moment in the first utterance. */
    void pick(double seconds) {
        first.utterance()
                .ifPresent(shown -> session.selection()
                        .momentProperty()
                        .set(new Selection.Moment(shown, Math.min(seconds, shown.seconds()))));
    }

    void resetPreview() {
        preview.set(session.project().settings());
    }

    void adoptPreview() {
        Settings tried = preview.get();
        session.change(stored -> stored.withAll(Setting.Scope.FEATURES, tried));
    }

    /** Shows an utterance again after its text was corrected, without moving the view. */
    private void reopen(Utterance corrected) {
        if (first.utterance().filter(shown -> shown.id().equals(corrected.id())).isPresent()) {
            first.open(corrected, analysis().frames().sampleRate());
            first.reload();
            compose();
        }
    }

    private void open(Utterance entry, @Nullable TimeSpan part) {
        partToReveal = part;
        revealing = true;
        first.open(entry, analysis().frames().sampleRate());
        if (!first.isOpening()) {
            fitTimeline();
        }
    }

    private void takeCorpus() {
        List<String> ids = session.inputs().stream()
                .flatMap(inputs -> inputs.checked().entries().stream())
                .map(CheckedCorpus.Entry::id)
                .toList();
        if (!ids.equals(utteranceIds)) {
            utteranceIds.setAll(ids);
        }
        if (!ids.isEmpty() && first.utterance().isEmpty()) {
            open(ids.contains(utterance.get()) ? utterance.get() : ids.get(0), null);
        }
        if (!ids.isEmpty() && !ids.contains(otherUtterance.get())) {
            otherUtterance.set(ids.get(ids.size() - 1));
        }
        // An utterance of another corpus may have the same id as one of the project's.
        entryOf(utterance.get())
                .filter(own -> first.utterance()
                        .filter(shown ->
                                !shown.recording().file().equals(own.recording().file()))
                        .isEmpty())
                .ifPresent(entry -> first.open(entry, analysis().frames().sampleRate()));
        // The corpus may have been read before the last correction.
        corrector.lookUp();
        // Another view may have changed the corrections.
        align(first);
        compose();
    }

    private void firstArrived() {
        fitTimeline();
        analyse();
        align(first);
        corrector.lookUp();
    }

    private void secondArrived() {
        fitTimeline();
        second.signal().ifPresent(sound -> second.analyse(sound, analysis(), laifBlock.get()));
        align(second);
    }

    private void fitTimeline() {
        Stream.of(first, comparison.get() == Comparison.UTTERANCE ? second : first)
                .flatMap(track -> track.signal().stream())
                .mapToDouble(sound -> sound.audio().seconds())
                .max()
                .ifPresent(timeline::setDuration);
        if (revealing && !first.isOpening()) {
            revealing = false;
            timeline.reveal(partToReveal);
        }
    }

    private void analyse() {
        int rate = analysis().frames().sampleRate();
        first.utterance().ifPresent(entry -> first.open(entry, rate));
        first.signal()
                .filter(sound -> style.get().lanes().stream().anyMatch(Lane::isStream))
                .ifPresent(sound -> first.analyse(sound, analysis(), laifBlock.get()));
        if (comparison.get() == Comparison.UTTERANCE) {
            entryOf(otherUtterance.get()).ifPresent(entry -> second.open(entry, rate));
            second.signal().ifPresent(sound -> second.analyse(sound, analysis(), laifBlock.get()));
        }
        analyseWarped();
        fitTimeline();
        compose();
    }

    private void analyseWarped() {
        if (comparison.get() == Comparison.WARPED) {
            first.signal()
                    .ifPresent(sound ->
                            warped.analyse(sound, analysis().withTractLength(tractLength.get()), laifBlock.get()));
        }
    }

    private void align(Track track) {
        track.align(session.stageChoice().trained().value());
    }

    private void compose() {
        shown.set(first.utterance().orElse(null));
        Optional<SignalPanel> main = first.panel(analysis());
        Optional<SignalPanel> beside = switch (comparison.get()) {
            case NONE -> Optional.empty();
            case UTTERANCE -> second.panel(analysis());
            case WARPED -> main.map(panel -> panel.warped(tractLength.get(), warped.tracesOf(panel.signal())));
        };
        List<SignalPanel> panels = Stream.concat(main.stream(), beside.stream()).toList();
        figure.set(main.isEmpty() ? null : new SignalFigure(panels, style.get(), timeline.visible()));
        String text = first.utterance()
                .map(spoken -> spoken.transcript().text().isBlank()
                        ? Messages.get("signal.noText")
                        : spoken.transcript().text())
                .orElse(Messages.get(session.inputs().isEmpty() ? "corpus.checking" : "signal.noUtterances"));
        String shownText =
                first.isOpening() ? Messages.get("signal.loading") : text.substring(0, Math.min(text.length(), 300));
        status.set(first.problem().isEmpty() ? shownText : first.problem());
        changes.set(changes.get() + 1);
    }

    private Analysis analysis() {
        return AnalysisSettings.analysisOf(preview.get());
    }

    private Optional<Utterance> entryOf(String id) {
        return session.inputs().stream()
                .flatMap(inputs -> inputs.corpus().utterances().stream())
                .filter(entry -> entry.id().equals(id))
                .findFirst();
    }
}
