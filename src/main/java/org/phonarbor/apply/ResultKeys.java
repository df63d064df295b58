package org.phonarbor.apply;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;
import org.phonarbor.project.ResultCache;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.StoredPairs;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Setting;

/** Names everything that decides a result of recognition, so that a remembered one is never out of date. */
final class ResultKeys {
    /** Goes up when the search changes its results. */
    private static final String VERSION = "1";

    private ResultKeys() {}

    /** Where to remember a result for a project's stage on some speech; nowhere for a model from files. */
    static Optional<ResultCache> cacheOf(
            String kind, Setup setup, @Nullable StageSummary stage, List<Utterance> speech) {
        Variant variant = setup.variant();
        if (variant == null || stage == null) {
            return Optional.empty();
        }
        List<String> conditions = new ArrayList<>(List.of(VERSION, kind, Folders.nameOf(stage.folder())));
        Keys.all().stream()
                .filter(setting -> setting.scope() == Setting.Scope.USE)
                .filter(setting -> setting.form() != Setting.Form.FOLDER
                        && !setting.section().equals(Keys.AMOUNTS.section())
                        && setting != Keys.ALIGN_STATES
                        && setting != Keys.ALIGN_CORRELATION
                        && setting != Keys.ALIGN_DICTIONARY)
                .filter(setting -> !setting.section().equals(Keys.METHOD.section())
                        || !setup.settings().isDefault(Keys.TEST_ADAPT))
                .forEach(setting -> conditions.add(setup.settings().text(setting)));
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
        speech.forEach(utterance -> conditions.add(utterance.recording().checksum() + " " + utterance.start() + " "
                + utterance.end() + " " + utterance.transcript().text()));
        return Optional.of(new ResultCache(variant.project(), conditions));
    }
}
