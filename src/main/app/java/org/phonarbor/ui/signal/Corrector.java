package org.phonarbor.ui.signal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Dialogue;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.edit.EditHistory;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.use.OneUtterance;
import org.phonarbor.use.ReadyModel;

/**
 * Corrects the text, the labels and the boundaries of a track's utterance. Each change is stored in the project at
 * once.
 */
final class Corrector {
    /** Why the last edit could not be made; empty if it could. */
    final StringProperty complaint = new SimpleStringProperty("");

    private final Session session;
    private final Jobs jobs;
    private final Track track;
    private final Consumer<Utterance> reopen;
    private final CorrectedTexts texts;
    private final CorrectedBoundaries boundaries;
    private final Loader<Annotation> realigned;
    private final BooleanProperty corrected = new SimpleBooleanProperty();
    /** The shown utterance with the text of the user's own file. */
    private @Nullable Utterance uncorrected;

    private record Stored(Utterance uncorrected, String text, boolean corrected) {}

    Corrector(Session session, Jobs jobs, Track track, Consumer<Utterance> reopen) {
        this.session = session;
        this.jobs = jobs;
        this.track = track;
        this.reopen = reopen;
        texts = new CorrectedTexts(session.project().folder());
        boundaries = new CorrectedBoundaries(session.project().folder());
        realigned = new Loader<>(jobs);
        session.edits().onReversed(label -> {
            track.reload();
            Optional.ofNullable(uncorrected).ifPresent(this::lookUp);
        });
    }

    /** Whether there is anything to undo. */
    ObservableValue<Boolean> isCorrected() {
        return corrected;
    }

    Optional<Utterance> utterance() {
        return track.utterance();
    }

    Optional<AlignedUtterance> aligned() {
        return track.aligned();
    }

    Optional<Annotation> annotation() {
        return track.annotation();
    }

    Optional<TrainedStage> stage() {
        return track.stage();
    }

    /** Finds out what is stored of the utterance that is shown, and shows its corrected text. */
    void lookUp() {
        complaint.set("");
        utterance().ifPresent(this::lookUp);
    }

    private void lookUp(Utterance given) {
        jobs.inTurn(() -> storedOf(given), stored -> show(given, stored));
    }

    private Stored storedOf(Utterance given) {
        Optional<CorrectedTexts.Change> change = texts.of(given);
        return change.isPresent()
                ? new Stored(
                        given.withText(change.get().original()), change.get().text(), true)
                : new Stored(given, given.transcript().text(), boundaries.has(given));
    }

    /** Another utterance may be shown by now. */
    private void show(Utterance given, Stored stored) {
        Utterance shown = utterance().orElse(null);
        if (shown != null && shown.withText("").equals(given.withText(""))) {
            uncorrected = stored.uncorrected;
            corrected.set(stored.corrected);
            String text = shown.transcript().text();
            if (!TextFile.fields(stored.text).equals(TextFile.fields(text))) {
                reopen.accept(shown.withText(stored.text));
            }
        }
    }

    void setText(Utterance spoken, String text) {
        changeText("window.edit.text", spoken, () -> texts.set(spoken, text));
    }

    /** Replaces one of the aligned words in the text. Speech that had no text gets it at its place. */
    void setWord(int index, String typed) {
        Utterance spoken = utterance().orElseThrow();
        Lexicon lexicon = track.stage().orElseThrow().variant().inputs().lexicon();
        String text = spoken.transcript().text();
        List<Segment> words = annotation().map(now -> now.segments().words()).orElse(List.of());
        Optional<String> changed = new Dialogue(spoken.transcript(), lexicon)
                .tokensOf(words)
                .flatMap(tokens -> CorrectedTexts.withWord(text, tokens, index, typed));
        changed.ifPresentOrElse(
                edited -> setText(spoken, edited), () -> complaint.set(Messages.get("signal.wordsDiffer")));
    }

    void undo() {
        utterance()
                .ifPresent(spoken -> changeText("window.edit.removal", spoken, () -> {
                    boundaries.undo(spoken);
                    return texts.undo(spoken);
                }));
    }

    /** Stores a change of the alignment, and returns what came of it; nothing if it cannot be made. */
    Optional<Annotation> edit(String key, UnaryOperator<Annotation> change) {
        try {
            complaint.set("");
            Optional<Annotation> after = annotation().map(change);
            after.ifPresent(changed -> {
                Utterance spoken = utterance().orElseThrow();
                track.show(changed);
                corrected.set(true);
                Supplier<Utterance> save = () -> {
                    boundaries.save(spoken, changed);
                    return spoken;
                };
                EditHistory.Label label = new EditHistory.Label(key, spoken.id(), false);
                session.edits().make(label, save, session::noteCorrection, track::saved);
            });
            return after;
        } catch (InputException impossible) {
            complaint.set(impossible.first().toString());
            return Optional.empty();
        }
    }

    /** Fixes the boundary nearest to a time, or frees it. One that is freed gets the model's uncertainty back. */
    void toggle(double time) {
        edit("window.edit.fix", before -> before.toggled(time)).ifPresent(after -> track.align(track.stage()));
    }

    /** Moves the boundary nearest to a time, and returns where it came to lie. */
    Optional<Double> move(double from, double to) {
        int index = annotation().map(before -> before.boundaryNear(from)).orElse(0);
        return index == 0
                ? Optional.empty()
                : edit("window.edit.boundary", before -> before.moved(from, to))
                        .map(after -> after.segments().phones().get(index).start());
    }

    /** The result is dropped if the user has edited the utterance in the meantime. */
    void realign(TimeSpan part) {
        annotation().ifPresent(before -> {
            ReadyModel model = track.stage().orElseThrow().ready();
            Utterance spoken = utterance().orElseThrow();
            Audio sound = track.signal().orElseThrow().audio();
            realigned.load(
                    progress -> new OneUtterance(model, spoken, () -> sound, progress)
                            .realign(before, part.start(), part.end()),
                    after -> {
                        if (annotation().equals(Optional.of(before))) {
                            edit("window.edit.realign", any -> after);
                        }
                    },
                    failure -> complaint.set(failure.first().toString()));
        });
    }

    /**
     * A word whose corrected phones the dictionary lacks. Training cannot learn from its utterance until it has them.
     */
    Optional<Word> newPronunciation() {
        TrainedStage stage = stage().orElse(null);
        if (stage == null
                || aligned().filter(shown -> !shown.authorship().isEmpty()).isEmpty()) {
            return Optional.empty();
        }
        Lexicon lexicon = stage.variant().inputs().lexicon();
        ContextRules rules = stage.model().hmms().rules();
        return annotation()
                .flatMap(shown -> shown.wordBeyond(utterance().orElseThrow().transcript(), lexicon, rules));
    }

    void add(Word word) {
        Set<String> phones = session.variant().map(Variant::phoneSet).orElse(Set.of());
        // An added pronunciation takes the place of a guess, but here only one token has been heard to differ from
        // that.
        Optional<Word> guessed = session.inputs()
                .map(TrainingInputs::lexicon)
                .flatMap(lexicon -> lexicon.find(word.spelling())
                        .filter(entry -> lexicon.doubtOf(entry).isPresent()));
        session.changePronunciations(added -> {
            Word checked = AddedPronunciations.entryOf(
                    word.spelling(), word.pronunciations().get(0).toString(), phones);
            added.addAll(Stream.concat(guessed.stream(), Stream.of(checked)).toList());
        });
    }

    private void changeText(String key, Utterance before, Supplier<Utterance> change) {
        session.edits().make(new EditHistory.Label(key, before.id(), true), change, changed -> {
            reopen.accept(changed);
            lookUp();
            session.noteCorrection(changed);
            session.refresh();
        });
    }
}
