package org.phonarbor.ui.speakers;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import org.phonarbor.adapt.AdaptationOptions;
import org.phonarbor.adapt.Method;
import org.phonarbor.adapt.Shift;
import org.phonarbor.adapt.ShiftField;
import org.phonarbor.figure.ShiftFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.Use;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.speaker.SpeakerAdaptation;
import org.phonarbor.speaker.SpeakerFactors;
import org.phonarbor.study.AdaptationStudy;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.ModelJobs;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** Who is adapted to and how, and what came of it. */
final class SpeakersModel {
    final ModelJobs modelJobs;
    /** The number of utterances of each speaker. */
    final Loader<SortedMap<String, Long>> speakers;
    /** The field under the sliders' values. */
    final Loader<List<Shift>> shifts;

    private final Session session;
    private final Jobs jobs;
    private final ObjectProperty<@Nullable AdaptationStudy> outcome = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable SpeakerFactors> factors = new SimpleObjectProperty<>();

    /** What the sliders have set since the last {@link #save}. */
    private final Map<Setting<?>, String> unsaved = new LinkedHashMap<>();

    private final ObjectProperty<Settings> draft;
    private boolean proposed;

    SpeakersModel(Session session, Jobs jobs) {
        this.session = session;
        this.jobs = jobs;
        modelJobs = new ModelJobs(session, Use.ALIGNING);
        speakers = new Loader<>(jobs);
        shifts = new Loader<>(jobs);
        draft = new SimpleObjectProperty<>(session.project().settings());
        session.settingsProperty().subscribe(settings -> draft.set(settings.withTexts(unsaved)));
        speakers.valueProperty().subscribe((before, all) -> propose());
        Ui.follow(this::listSpeakers, session.variantProperty());
        Ui.follow(this::preview, outcome, draft);
    }

    ReadOnlyObjectProperty<@Nullable AdaptationStudy> outcomeProperty() {
        return outcome;
    }

    ReadOnlyObjectProperty<@Nullable SpeakerFactors> factorsProperty() {
        return factors;
    }

    /** The settings with the sliders' values. */
    ReadOnlyObjectProperty<Settings> draftProperty() {
        return draft;
    }

    List<Method> methods() {
        return AdaptationSettings.methodsOf(draft.get(), Keys.METHOD);
    }

    /** Whether the settings have changed since the run, so that its errors and its model do not match them. */
    boolean isOutdated() {
        AdaptationStudy last = outcome.get();
        return last != null && !last.matches(draft.get());
    }

    /** With no amount set yet, half of the speaker's speech is kept for the test. */
    void chooseSpeaker(String name) {
        int count = speakers.value()
                .map(all -> all.getOrDefault(name, 0L))
                .orElse(0L)
                .intValue();
        unsaved.keySet().removeAll(List.of(Keys.SPEAKER, Keys.AMOUNT));
        session.change(settings -> {
            int amount = settings.get(Keys.AMOUNT);
            return settings.with(Keys.SPEAKER, name)
                    .with(Keys.AMOUNT, amount == 0 || amount >= count ? count / 2 : amount);
        });
    }

    /**
     * Saves a setting together with what was proposed. Another corpus has other speakers, so it gets a new proposal.
     */
    void set(Setting<?> setting, String value) {
        if (setting == Keys.ADAPT_CORPUS && unsaved.remove(Keys.SPEAKER) != null) {
            unsaved.remove(Keys.AMOUNT);
            proposed = false;
        }
        unsaved.put(setting, value);
        save();
    }

    /**
     * Starts on a speaker whom the model has not heard, if there is one, with half of their speech left for the test.
     */
    private void propose() {
        SortedMap<String, Long> all = speakers.value().orElse(new TreeMap<>());
        if (!proposed
                && !all.isEmpty()
                && !draft.get().has(Keys.SPEAKER)
                && draft.get().get(Keys.AMOUNT) == 0) {
            proposed = true;
            Stream<String> heldOut = session.inputs().stream().flatMap(inputs -> inputs.heldOut().speakers().stream());
            String name = heldOut.filter(all::containsKey).findFirst().orElse(all.firstKey());
            slide(Keys.SPEAKER, name);
            slide(Keys.AMOUNT, Long.toString(all.getOrDefault(name, 0L) / 2));
        }
    }

    void chooseMethods(List<Method> methods) {
        session.change(settings -> settings.with(Keys.METHOD, AdaptationSettings.textOf(methods)));
    }

    /** Shows a coefficient's effect at once; {@link #save} keeps it. */
    void slide(Setting<?> setting, String value) {
        Settings changed = draft.get().withText(setting, value);
        unsaved.put(setting, changed.text(setting));
        draft.set(changed);
    }

    void say(String text) {
        jobs.say(text);
    }

    void save() {
        Map<Setting<?>, String> values = new LinkedHashMap<>(unsaved);
        unsaved.clear();
        if (!values.isEmpty()) {
            session.change(settings -> settings.withTexts(values));
        }
    }

    void adapt() {
        save();
        modelJobs.run("adapt.job", AdaptationStudy::run, outcome::set);
    }

    void estimateEveryone() {
        modelJobs.run("adapt.factorsJob", SpeakerFactors::run, factors::set);
    }

    void keepPairs() {
        modelJobs.run("correlation.gathering", AdaptationStudy::keepCorrelations, pairs -> jobs.say(pairs.describe()));
    }

    void keep() {
        SpeakerAdaptation adaptation = requireNonNull(outcome.get()).adaptation();
        session.addVariant(project -> adaptation.keepAsVariant(project, project.unusedVariantName("adapted")), false);
    }

    void export(Path folder, Consumer<ModelExport.Result> onWritten) {
        SpeakerAdaptation adaptation = requireNonNull(outcome.get()).adaptation();
        Function<Progress, ModelExport.Result> export =
                progress -> adaptation.adapted().export(folder, progress);
        jobs.submit(Messages.get("adapt.exporting"), export, result -> {
            jobs.say(Messages.get("cli.wrote", folder));
            onWritten.accept(result);
        });
    }

    private void preview() {
        AdaptationStudy last = outcome.get();
        if (last == null) {
            return;
        }
        Method method = methods().get(methods().size() - 1);
        AdaptationOptions options = AdaptationSettings.optionsOf(draft.get());
        Optional<ShiftField> field = last.adaptation().steps().field();
        if (field.isPresent() && method.isField()) {
            shifts.load(progress ->
                    field.get().preview(method, options, ShiftFigure.MOST_DRAWN, Workers.allCores(), progress));
        } else {
            shifts.set(last.adaptation().shifts());
        }
    }

    private void listSpeakers() {
        session.variant()
                .ifPresent(variant ->
                        speakers.load(progress -> AdaptationStudy.speakersOf(variant, Workers.allCores(), progress)));
    }
}
