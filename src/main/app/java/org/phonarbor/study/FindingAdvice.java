package org.phonarbor.study;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.edit.FixOffers;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/**
 * What can be shown and done about a finding. It reads files, so it takes time.
 *
 * @param leavingAllOut the fixes that leave out all that the findings of its kind are about
 * @param lost the setting whose file or folder is missing
 * @param quote the line that the finding names or, for a whole text, its first
 * @param meant the entries that a word may be a typing error for
 */
public record FindingAdvice(
        List<FixOffers.Offer> offers,
        List<Fix> leavingAllOut,
        Optional<Setting<?>> lost,
        String quote,
        Optional<Utterance> sound,
        List<String> meant) {
    private static final int MAX_QUOTE_LENGTH = 160;

    public static FindingAdvice of(Finding finding, List<Finding> ofItsKind, Project project, TrainingInputs inputs) {
        FixOffers offers = new FixOffers(project, inputs);
        Stream<String> ids = ofItsKind.stream().flatMap(each -> offers.leavingOut(each).stream());
        List<Fix> leavingAllOut = ids.distinct().map(Fix::leavingOut).toList();
        boolean ofOurFile =
                finding.kind() == Finding.Kind.LOST_CORRECTION || finding.kind() == Finding.Kind.OUTDATED_CORRECTION;
        String quote = ofOurFile ? "" : quoteOf(finding.problem(), project.settings());
        List<String> meant = finding.kind().isOfAWord() ? offers.nearWords(finding.subject()) : List.of();
        return new FindingAdvice(
                offers.of(finding), leavingAllOut, offers.lostIn(finding), quote, soundOf(finding, inputs), meant);
    }

    private static String quoteOf(Problem problem, Settings settings) {
        Path file = problem.file();
        try {
            if (file == null || AudioFile.isReadable(file)) {
                return "";
            }
            return TextFile.lines(file, CorpusSettings.encodingOf(settings)).stream()
                    .skip(Math.max(0, problem.line() - 1))
                    .findFirst()
                    .map(line -> line.length() > MAX_QUOTE_LENGTH ? line.substring(0, MAX_QUOTE_LENGTH) + "…" : line)
                    .orElse("");
        } catch (InputException noText) {
            return "";
        }
    }

    private static Optional<Utterance> soundOf(Finding finding, TrainingInputs inputs) {
        Path file = finding.problem().file();
        Optional<Utterance> own = inputs.corpus().utterances().stream()
                .filter(each -> each.id().equals(finding.subject()))
                .findFirst();
        if (own.isPresent() || file == null || finding.kind() == Finding.Kind.BAD_AUDIO) {
            return own;
        }
        try {
            boolean lacksText = finding.kind() == Finding.Kind.AUDIO_WITHOUT_TEXT;
            return Optional.of(
                    lacksText ? untranscribed(finding) : Signal.utteranceOf(file, Recording.glance(file, null)));
        } catch (InputException noSound) {
            return Optional.empty();
        }
    }

    /** A recording that has no text, under the id that it will have once it is given one. */
    public static Utterance untranscribed(Finding finding) {
        Path file = requireNonNull(finding.problem().file());
        return Utterance.whole(finding.subject(), Recording.glance(file, null), "", new Transcript("", file, 0));
    }
}
