package org.phonarbor.use;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;
import org.phonarbor.model.StoredPairs;
import org.phonarbor.project.ResultCache;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.SpeakerOptions;

/** Names everything that decides a result of recognition, so that a remembered one is never out of date. */
public final class ResultKeys {
    /** Goes up when the search changes its results. */
    private static final String VERSION = "2";

    private ResultKeys() {}

    /** Where to remember a result for a project's stage on some speech; nowhere for a model from files. */
    public static Optional<ResultCache> cacheOf(
            String kind, Setup setup, @Nullable StageSummary stage, List<Utterance> speech) {
        Variant variant = setup.variant();
        if (variant == null || stage == null) {
            return Optional.empty();
        }
        List<String> conditions = new ArrayList<>(List.of(VERSION, kind, Folders.nameOf(stage.folder())));
        conditions.addAll(Dependency.RECOGNITION.valuesIn(setup.settings()));
        if (SpeakerOptions.forRecognition(setup.settings()).isPerSpeaker()) {
            conditions.addAll(Dependency.ADAPTATION.valuesIn(setup.settings()));
        }
        // The weights are tuned on the held-out speech.
        setup.heldOut().forEach(utterance -> conditions.add(utterance.id()));
        Stream.concat(
                        Stream.of(Keys.TEST_DICTIONARY, Keys.LANGUAGE_MODEL, Keys.TEST_CORRELATION)
                                .flatMap(setting -> setup.pathOf(setting).stream()),
                        StoredPairs.speakersIn(stage).stream()
                                .filter(speaker -> !setup.settings().isDefault(Keys.TEST_CORRELATION))
                                .map(speaker -> StoredPairs.fileOf(stage, speaker)))
                .forEach(file -> conditions.add(
                        file.toFile().length() + " " + file.toFile().lastModified()));
        variant.inputs().lexicon().words().forEach(word -> conditions.add(word.spelling() + word.pronunciations()));
        conditions.addAll(variant.inputs().corpus().texts());
        speech.forEach(utterance ->
                conditions.add(utterance.recording().checksum() + " " + utterance.start() + " " + utterance.end() + " "
                        + utterance.speaker() + "\t" + utterance.transcript().text()));
        return Optional.of(new ResultCache(variant.project(), conditions));
    }
}
