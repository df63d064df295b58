package org.phonarbor.use;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.phonarbor.align.SpeechAligner;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.AlignmentOptions;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/**
 * One utterance, aligned as it is in a run through its whole corpus. So what is shown and corrected is what is saved.
 */
public final class OneUtterance {
    private final Utterance utterance;
    private final List<Utterance> corpus;
    private final ReadyModel model;
    private final ProjectKnowledge known;
    private final Progress progress;

    /** @param sound the utterance's, as {@link Utterance#read(int)} gives it */
    public OneUtterance(ReadyModel given, Utterance utterance, Supplier<Audio> sound, Progress progress) {
        this.utterance = utterance;
        this.progress = progress;
        corpus = corpusOf(given, utterance, progress);
        model = readyFor(given.with(settings -> settings.with(Keys.ALIGN_STATES, true)), corpus, progress);
        known = new ProjectKnowledge(model);
        known.hear(utterance, sound);
    }

    public AlignedUtterance align() {
        return AlignmentRun.align(model, List.of(utterance), corpus, known, Workers.allCores(), progress)
                .get(0);
    }

    /** Places an annotation's boundaries again between two times, but for those that are fixed. */
    public Annotation realign(Annotation given, double from, double to) {
        return new SpeechAligner(
                        model.trained(), corpus, AlignmentOptions.of(model.settings()), known, Workers.allCores())
                .realign(utterance, given, from, to, progress);
    }

    /** A model with the words of a whole corpus, since it adapts to other utterances and learns their habits. */
    static ReadyModel readyFor(ReadyModel given, List<Utterance> corpus, Progress progress) {
        ReadyModel reading = given.reading(Keys.ALIGN_DICTIONARY, Corpus.wordingOf(corpus), progress);
        return new Correlations(reading, Workers.allCores()).applied(Keys.ALIGN_CORRELATION, progress.part(0, 0));
    }

    /** The corpus that has the utterance, with its present text. */
    private static List<Utterance> corpusOf(ReadyModel model, Utterance utterance, Progress progress) {
        Settings settings = model.settings();
        if (model.setup().project().isEmpty()) {
            return List.of(utterance);
        }
        Predicate<Utterance> isIt = each -> each.id().equals(utterance.id())
                && each.recording().file().equals(utterance.recording().file());
        List<Utterance> all = model.setup().inputs().orElseThrow().corpus().utterances();
        if (settings.has(Keys.ALIGN_CORPUS)) {
            try {
                List<Utterance> other = model.setup()
                        .speechToAlign(Workers.allCores(), progress.part(0, 0))
                        .utterances();
                all = other.stream().anyMatch(isIt) ? other : all;
            } catch (InputException reportedWhereItIsAligned) {
                return List.of(utterance);
            }
        }
        return all.stream().anyMatch(isIt)
                ? all.stream().map(each -> isIt.test(each) ? utterance : each).toList()
                : List.of(utterance);
    }
}
