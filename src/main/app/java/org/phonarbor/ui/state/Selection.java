package org.phonarbor.ui.state;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.lexicon.Triphone;

/** Where the user is: the view, and the phone and utterance that all views follow. */
public final class Selection {
    private final ObjectProperty<View> view = new SimpleObjectProperty<>(View.TRAINING);
    private final ObjectProperty<@Nullable Unit> unit = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Excerpt> excerpt = new SimpleObjectProperty<>();
    private final BooleanProperty findingsWanted = new SimpleBooleanProperty();
    private final BooleanProperty alignmentWanted = new SimpleBooleanProperty();
    private final ObjectProperty<Map<String, Long>> wordsWanted = new SimpleObjectProperty<>(Map.of());

    private final ObjectProperty<@Nullable Moment> moment = new SimpleObjectProperty<>();

    private final StringProperty utterance = new SimpleStringProperty("");
    private final ObjectProperty<Review> review = new SimpleObjectProperty<>(new Review(List.of(), Set.of()));
    private final ObservableSet<View> withResults = FXCollections.observableSet(EnumSet.noneOf(View.class));
    private final BooleanProperty byDoubt = new SimpleBooleanProperty();

    /**
     * The utterances of the last alignment, the most doubtful first. The order stays while they are corrected.
     *
     * @param done the ids of those that the user has corrected or accepted
     */
    public record Review(List<Excerpt> order, Set<String> done) {}

    /** A time in an utterance. */
    public record Moment(Utterance utterance, double seconds) {}

    /** A state of a phone, which may or may not have a context. The position is counted from 0. */
    public record Unit(Triphone triphone, int position) {}

    /**
     * An utterance, and the part of it that matters, if one does.
     *
     * @param utterance given where it may not be of the project's corpus
     */
    public record Excerpt(
            String utteranceId,
            @Nullable TimeSpan part,
            @Nullable Utterance utterance) {
        public Excerpt(String utteranceId, @Nullable TimeSpan part) {
            this(utteranceId, part, null);
        }
    }

    public ReadOnlyObjectProperty<View> viewProperty() {
        return view;
    }

    public void show(View wanted) {
        view.set(wanted);
    }

    public ReadOnlyObjectProperty<@Nullable Unit> unitProperty() {
        return unit;
    }

    public Optional<Unit> unit() {
        return Optional.ofNullable(unit.get());
    }

    public void select(Triphone triphone, int position) {
        Unit chosen = new Unit(triphone, position);
        if (!chosen.equals(unit.get())) {
            unit.set(chosen);
        }
    }

    public ReadOnlyObjectProperty<@Nullable Excerpt> excerptProperty() {
        return excerpt;
    }

    /** Where the user last clicked in the Signal view. */
    public ObjectProperty<@Nullable Moment> momentProperty() {
        return moment;
    }

    /** Opens the Signal view on an utterance. */
    public void showSignal(String utteranceId, @Nullable TimeSpan part) {
        showSignal(new Excerpt(utteranceId, part));
    }

    /** Opens the Signal view on an utterance that need not be of the project's corpus. */
    public void showSignalOf(Utterance utterance, @Nullable TimeSpan part) {
        showSignal(new Excerpt(utterance.id(), part, utterance));
    }

    private void showSignal(Excerpt wanted) {
        excerpt.set(null);
        excerpt.set(wanted);
        show(View.SIGNAL);
    }

    /** Opens the list of words, with some that need pronunciations and how often each occurs. */
    public void showWords(Map<String, Long> counts) {
        wordsWanted.set(Map.of());
        wordsWanted.set(counts);
        show(View.CORPUS);
    }

    public ReadOnlyObjectProperty<Map<String, Long>> wordsWantedProperty() {
        return wordsWanted;
    }

    public void showFindings() {
        findingsWanted.set(true);
        show(View.CORPUS);
    }

    /** Set by {@link #showFindings}, and cleared by the view that shows them. */
    public BooleanProperty findingsWantedProperty() {
        return findingsWanted;
    }

    /** Set to have the corpus aligned as soon as the model is read, and cleared by the view that does so. */
    public BooleanProperty alignmentWantedProperty() {
        return alignmentWanted;
    }

    /** The id of the utterance that the Signal view shows. */
    public StringProperty utteranceProperty() {
        return utterance;
    }

    public ObjectProperty<Review> reviewProperty() {
        return review;
    }

    /** Whether the Signal view goes through the utterances by doubt, and not by name. */
    public BooleanProperty byDoubtProperty() {
        return byDoubt;
    }

    /** The views that have a result to show. */
    public ObservableSet<View> withResults() {
        return withResults;
    }

    public void noteResult(View of, boolean any) {
        if (any) {
            withResults.add(of);
        } else {
            withResults.remove(of);
        }
    }
}
