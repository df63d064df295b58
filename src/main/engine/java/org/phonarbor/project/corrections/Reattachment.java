package org.phonarbor.project.corrections;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.InputException;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/** What can be done about a correction that is not in force: giving it to an utterance, or discarding it. */
public record Reattachment(Path project, Corpus corpus) {
    private static final int MAX_OFFERED = 3;

    /**
     * The utterances that a lost correction may belong to, the likeliest first: by their words, their ids and their
     * lengths.
     */
    public List<Utterance> candidatesFor(Finding lost) {
        Set<String> words = new HashSet<>();
        Optional<Place> place;
        try {
            place = placeOf(lost);
            String text = changeOf(lost)
                    .map(change -> change.original() + " " + change.text())
                    .orElseGet(() -> storedTextOf(lost));
            words.addAll(TextFile.fields(Lexicon.fold(text)));
        } catch (InputException damaged) {
            return List.of();
        }
        Map<Utterance, Double> likeness = new LinkedHashMap<>();
        for (Utterance each : corpus.utterances()) {
            Set<String> own =
                    new HashSet<>(TextFile.fields(Lexicon.fold(each.transcript().text())));
            double shared = own.stream().filter(words::contains).count()
                    / (double) Math.max(1, Math.max(own.size(), words.size()));
            boolean sameId = each.id().equals(lost.subject());
            double length = place.map(stored ->
                            Math.abs(Math.log((double) (stored.end() - stored.start()) / (each.end() - each.start()))))
                    .orElse(0.0);
            if (sameId || shared >= 0.5) {
                likeness.put(each, shared + (sameId ? 0.25 : 0) - Math.min(0.2, length));
            }
        }
        return likeness.keySet().stream()
                .sorted(Comparator.comparing(likeness::get).reversed())
                .limit(MAX_OFFERED)
                .toList();
    }

    /** Gives an utterance the text and the boundaries of the findings with a subject. */
    public void attach(String subject, String id) {
        Utterance utterance = corpus.require(id);
        List<Finding> lost = findingsOf(subject);
        List<CorrectedTexts.Change> changes =
                lost.stream().flatMap(finding -> changeOf(finding).stream()).toList();
        for (Finding finding : lost) {
            boundariesOf(finding)
                    .ifPresent(place ->
                            new CorrectedBoundaries(project).attach(place, utterance, offsetOf(place, utterance)));
        }
        CorrectedTexts texts = new CorrectedTexts(project);
        for (CorrectedTexts.Change change : changes) {
            texts.set(utterance, change.text());
            texts.remove(change);
        }
    }

    public void discard(String subject) {
        List<Finding> lost = findingsOf(subject);
        lost.stream()
                .flatMap(finding -> changeOf(finding).stream())
                .toList()
                .forEach(new CorrectedTexts(project)::remove);
        lost.forEach(finding -> boundariesOf(finding).ifPresent(new CorrectedBoundaries(project)::remove));
    }

    /** Boundaries keep their times in the recording if the utterance lies there, and otherwise start with it. */
    private double offsetOf(Place place, Utterance utterance) {
        StoredPlaces.Entry entry = new StoredPlaces(project).read().get(place);
        double rate = entry == null ? utterance.recording().info().sampleRate() : entry.rate();
        Place.Found then = new Place.Found(place, place.start() / rate, place.end() / rate);
        return then.isMostOf(utterance) ? then.start() - utterance.startSeconds() : 0;
    }

    private List<Finding> findingsOf(String subject) {
        List<Finding> lost = corpus.findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.LOST_CORRECTION)
                .toList();
        List<Finding> own = lost.stream()
                .filter(finding -> finding.subject().equals(subject))
                .toList();
        if (own.isEmpty()) {
            throw Problem.of(
                            "correct.notLost",
                            subject,
                            NearMatch.hint(
                                    subject, lost.stream().map(Finding::subject).toList()))
                    .toException();
        }
        return own;
    }

    private Optional<Place> placeOf(Finding lost) {
        return boundariesOf(lost).or(() -> changeOf(lost).flatMap(change -> Place.named(change.place())));
    }

    private static String storedTextOf(Finding lost) {
        List<Segment> words = AnnotationFile.read(requireNonNull(lost.problem().file()))
                .annotation()
                .segments()
                .words();
        return words.stream().map(Segment::text).collect(Collectors.joining(" "));
    }

    private static Optional<Place> boundariesOf(Finding lost) {
        return Optional.ofNullable(lost.problem().file()).flatMap(CorrectedBoundaries::placeOf);
    }

    /** The table may have changed since the finding was made, so its line is not to be trusted. */
    private Optional<CorrectedTexts.Change> changeOf(Finding lost) {
        CorrectedTexts texts = new CorrectedTexts(project);
        if (!texts.file().equals(lost.problem().file())) {
            return Optional.empty();
        }
        List<CorrectedTexts.Change> named = new ArrayList<>(texts.read());
        named.removeIf(change -> !lost.subject().startsWith(change.utterance())
                || !LostCorrections.problemOf(lost.subject(), change)
                        .cause()
                        .equals(lost.problem().cause()));
        named.removeAll(named.size() > 1 ? texts.inForceIn(corpus.utterances()).values() : List.of());
        return named.stream().findFirst();
    }
}
