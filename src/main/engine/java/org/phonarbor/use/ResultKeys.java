package org.phonarbor.use;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.phonarbor.cache.CacheKey;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;
import org.phonarbor.model.StoredPairs;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.SpeakerOptions;

/** Names everything that decides a result of a project's stage, so that a cached one is never taken for current. */
public final class ResultKeys {
    private ResultKeys() {}

    /** A kept alignment takes corrected texts and boundaries in, so they do not count for it. */
    static String ofAlignment(Setup setup, StageSummary stage, List<Utterance> speech) {
        CacheKey key = ofModel(setup, stage, Dependency.ALIGNMENT, SpeakerOptions.forAlignment(setup.settings()));
        setup.pathOf(Keys.REFERENCE).ifPresent(folder -> key.addTree(folder, file -> false));
        speech.forEach(each -> key.add(each.id()).add(each.identity()).add(each.end()));
        return key.finish();
    }

    /** Of a stage's model as it is adapted to a speaker for aligning. */
    static String ofAdaptation(ReadyModel model, StageSummary stage, String speaker, List<Utterance> speech) {
        CacheKey key = new CacheKey()
                .add(stage.folder())
                .addTree(stage.folder(), file -> false)
                .add(speaker);
        Stream.of(Dependency.ALIGNMENT, Dependency.ADAPTATION)
                .flatMap(result -> result.settings().stream())
                .filter(setting -> setting != Keys.ALIGN_STATES)
                .forEach(setting -> key.add(model.settings().text(setting)));
        for (Utterance each : speech) {
            key.add(Place.of(each)).add(each.transcript().turns());
            key.addWords(model.trained().dictionary().wordsOf(each.transcript().text()));
        }
        return key.finish();
    }

    static String ofRecognition(Setup setup, StageSummary stage, List<Utterance> speech) {
        CacheKey key = ofModel(setup, stage, Dependency.RECOGNITION, SpeakerOptions.forRecognition(setup.settings()));
        // The weights are tuned on the held-out speech, and the grammar may come from any text of the project.
        setup.inputs().orElseThrow().corpus().texts().forEach(key::add);
        for (List<Utterance> some : List.of(setup.heldOut(), speech)) {
            key.add(some.size());
            for (Utterance each : some) {
                key.add(each.id()).add(each.identity()).add(each.end());
                key.add(each.speaker()).add(each.transcript().text());
            }
        }
        return key.finish();
    }

    /** A file that a setting names counts by its content. */
    private static CacheKey ofModel(Setup setup, StageSummary stage, Dependency result, SpeakerOptions speakers) {
        CacheKey key = new CacheKey().add(Folders.nameOf(stage.folder()));
        List<Setting<?>> deciding = new ArrayList<>(result.settings());
        if (speakers.isPerSpeaker()) {
            Dependency.ADAPTATION.settings().stream()
                    .filter(setting -> !Dependency.isOfOneTrial(setting))
                    .forEach(deciding::add);
        }
        for (Setting<?> setting : deciding) {
            key.add(setup.settings().text(setting));
            setup.pathOf(setting).ifPresent(key::addContent);
        }
        if (speakers.constrained()) {
            StoredPairs.speakersIn(stage.folder())
                    .forEach(speaker -> key.addContent(StoredPairs.fileOf(stage.folder(), speaker)));
        }
        Path folder = setup.project().orElseThrow().folder();
        return key.addContent(new AddedPronunciations(folder).file())
                .addWords(setup.inputs().orElseThrow().lexicon().written());
    }
}
