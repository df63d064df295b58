package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Setting;
import org.phonarbor.project.settings.Settings;

/**
 * A project's stages with their fingerprints. Each takes in its parent's, so a change reaches only what depends on it.
 */
final class StagePlan {
    private final Map<String, StageKey> keys = new LinkedHashMap<>();

    StagePlan(Settings settings, ProjectInputs inputs) {
        for (Stage stage : Stage.recipe(settings)) {
            Fingerprint print = new Fingerprint()
                    .add(stage.name())
                    .add(stage.hasModel() ? get(stage.parent()).fingerprint() : "");
            switch (stage.kind()) {
                case FEATURES -> addSound(print.addAll(settings.changesIn(Setting.Scope.FEATURES)), inputs);
                case FLAT -> addTranscripts(print.addAll(settings.changesIn(Setting.Scope.TRAINING)), inputs);
                case REALIGN ->
                    addVariants(
                            stage.name().equals(Stage.RETRAINED) ? addSpeech(print, settings, inputs) : print, inputs);
                case PTM -> print.add(get(stage.codebookSource()).fingerprint());
                case DISCRETE, SEMI_CONTINUOUS ->
                    print.add(settings.get(Keys.CODES)).add(settings.get(Keys.ENERGY_CODES));
                case TIE -> addTying(print, settings, inputs);
                default -> {}
            }
            keys.put(
                    stage.name(),
                    stage.kind() == Stage.Kind.IMPORT ? importedKey(settings) : new StageKey(stage, print.finish()));
        }
    }

    /** An imported model depends on nothing in the project. */
    static StageKey importedKey(Settings settings) {
        return new StageKey(Stage.requireIn(settings, Stage.IMPORTED), settings.get(Keys.IMPORTED));
    }

    /** What the flat start's fingerprint covers, for a recipe that has none. */
    private Fingerprint addSpeech(Fingerprint print, Settings settings, ProjectInputs inputs) {
        addTranscripts(
                print.add(get(Stage.FEATURES).fingerprint()).addAll(settings.changesIn(Setting.Scope.TRAINING)),
                inputs);
        return print;
    }

    List<StageKey> keys() {
        return List.copyOf(keys.values());
    }

    StageKey get(String name) {
        return requireNonNull(keys.get(name));
    }

    /** The stages in order, up to and including the named one; for one that stands aside, only those that it needs. */
    List<StageKey> until(String name) {
        if (get(name).stage().isAside()) {
            return Stream.concat(until(get(name).stage().parent()).stream(), Stream.of(get(name)))
                    .toList();
        }
        return keys().subList(0, keys().indexOf(get(name)) + 1);
    }

    private static void addSound(Fingerprint print, ProjectInputs inputs) {
        for (CheckedCorpus.Entry entry : inputs.checked().usable()) {
            Utterance utterance = entry.utterance();
            print.add(utterance.id())
                    .add(utterance.recording().checksum())
                    .add(utterance.start())
                    .add(utterance.end());
        }
    }

    private static void addTranscripts(Fingerprint print, ProjectInputs inputs) {
        print.addAll(inputs.lexicon().phones());
        inputs.contexts().statements().forEach(print::add);
        for (CheckedCorpus.Entry entry : inputs.checked().usable()) {
            print.add(inputs.heldOut().contains(entry.id()) ? 1 : 0)
                    .addAll(Word.firstPronunciations(entry.words(), true));
        }
    }

    private static void addVariants(Fingerprint print, ProjectInputs inputs) {
        for (CheckedCorpus.Entry entry : inputs.checked().usable()) {
            entry.words()
                    .forEach(word -> print.addAll(word.pronunciations().stream()
                            .map(Pronunciation::toString)
                            .toList()));
        }
    }

    private static void addTying(Fingerprint print, Settings settings, ProjectInputs inputs) {
        SortedMap<String, String> changes = settings.changesIn(Setting.Scope.TYING);
        if (settings.get(Keys.TARGET_STATES) > 0) {
            changes.remove(Keys.THRESHOLD.key());
        }
        print.addAll(changes);
        inputs.questions()
                .questions()
                .forEach(question -> print.add(question.name()).addAll(question.patterns()));
    }
}
