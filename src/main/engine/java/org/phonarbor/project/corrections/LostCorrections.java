package org.phonarbor.project.corrections;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** Names the stored texts and boundaries that are not in force in a corpus, or only in part. */
final class LostCorrections {
    /** A word may reach this far beyond its utterance, as times are rounded. */
    private static final double SLACK_SECONDS = 0.002;

    private final Placing placing;
    private final Corpus corpus;
    private final List<Utterance> setAside;
    private final CorrectedBoundaries boundaries;
    private final List<Finding> findings = new ArrayList<>();

    /** The subject of each place's findings, and then the subjects that are taken. Two places may have had one id. */
    private final Map<String, String> subjects = new HashMap<>();

    private final Set<String> taken = new HashSet<>();

    LostCorrections(Placing placing, Corpus corpus, List<Utterance> setAside) {
        this.placing = placing;
        this.corpus = corpus;
        this.setAside = setAside;
        boundaries = new CorrectedBoundaries(placing.project);
    }

    List<Finding> findings() {
        checkTexts();
        Map<Place, List<Utterance>> holders = new HashMap<>();
        Set<Place> stored = new HashSet<>(placing.withBoundaries);
        Set<Place> inOrder = new HashSet<>();
        for (Utterance each : stored.isEmpty() ? List.<Utterance>of() : corpus.utterances()) {
            Place own = Place.of(each);
            if (stored.contains(own) && isAsItWas(own, each)) {
                inOrder.add(own);
                continue;
            }
            for (Place place : stored.contains(own)
                    ? List.of(own)
                    : each.earlier().stream().map(Place.Found::place).toList()) {
                holders.computeIfAbsent(place, first -> new ArrayList<>()).add(each);
            }
        }
        for (Place place : placing.withBoundaries) {
            try {
                if (!inOrder.contains(place)) {
                    checkBoundaries(place, holders.getOrDefault(place, List.of()));
                }
            } catch (InputException damaged) {
                findings.add(new Finding(
                        Finding.Kind.LOST_CORRECTION, subjectOf(place.name(), place.name()), damaged.first()));
            }
        }
        return findings;
    }

    private void checkTexts() {
        CorrectedTexts texts = new CorrectedTexts(placing.project);
        Set<CorrectedTexts.Change> inForce =
                new HashSet<>(texts.inForceIn(corpus.utterances()).values());
        inForce.addAll(texts.inForceIn(placing.uncut).values());
        texts.byLine().forEach((line, change) -> {
            Optional<Place> place = Place.named(change.place());
            if (!inForce.contains(change)
                    && place.map(this::isMissed).orElse(placing.ofOwnCorpus && !isSetAside(change.utterance()))) {
                String subject = subjectOf(place.map(Place::name).orElse("" + line), change.utterance());
                Problem problem = problemOf(subject, change);
                findings.add(new Finding(Finding.Kind.LOST_CORRECTION, subject, problem.at(texts.file(), line)));
            }
        });
    }

    static Problem problemOf(String subject, CorrectedTexts.Change change) {
        return Problem.of("finding.lostText", subject, change.text(), change.original());
    }

    private void checkBoundaries(Place place, List<Utterance> holders) {
        Optional<StoredPlaces.Entry> entry = placing.entryOf(place);
        if (holders.isEmpty() ? !isMissed(place) : holders.stream().anyMatch(each -> isAsItWas(place, each))) {
            return;
        }
        Path file = boundaries.fileOf(place);
        AnnotationFile stored = AnnotationFile.read(file);
        List<Segment> words = stored.annotation().usersWords();
        List<String> lost = words.stream()
                .filter(word -> holders.stream().noneMatch(each -> holds(each, place, word, stored.text())))
                .map(Segment::text)
                .toList();
        if (holders.isEmpty() || (!lost.isEmpty() && lost.size() == words.size())) {
            String subject = subjectOf(
                    place.name(), entry.map(StoredPlaces.Entry::utterance).orElse(place.name()));
            String why = placing.located.containsKey(place) || !holders.isEmpty()
                    ? "finding.lostBoundaries"
                    : "finding.lostSound";
            Problem problem = Problem.of(
                    why,
                    subject,
                    Messages.some(words.stream().map(Segment::text).toList()));
            findings.add(new Finding(Finding.Kind.LOST_CORRECTION, subject, problem.in(file)));
        } else if (!lost.isEmpty()) {
            String id = holders.get(0).id();
            findings.add(new Finding(
                    Finding.Kind.OUTDATED_CORRECTION,
                    id,
                    Problem.of("finding.outdatedBoundaries", id, Messages.some(lost))
                            .in(file)));
        }
    }

    /** Spares reading the file of a correction that nothing has happened to. */
    private boolean isAsItWas(Place place, Utterance holder) {
        StoredPlaces.Entry entry = placing.entryOf(place).orElse(null);
        String text = holder.transcript().text();
        return entry != null
                && (entry.text().equals(text.strip()) || entry.text().equals(StoredPlaces.keyOf(text)))
                && (holder.earlier().isEmpty() || foundIn(holder, place).isSpanOf(holder, SLACK_SECONDS));
    }

    private static boolean holds(Utterance holder, Place place, Segment word, String storedText) {
        double start = foundIn(holder, place).start();
        String text = TextFile.spaced(holder.transcript().text());
        return start + word.start() >= holder.startSeconds() - SLACK_SECONDS
                && start + word.end() <= holder.endSeconds() + SLACK_SECONDS
                && (text.equals(storedText) || hasWord(text, word.text()));
    }

    /** In a script without spaces, a word may stand anywhere. */
    private static boolean hasWord(String text, String word) {
        String letter = "[\\p{L}\\p{M}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}ー]]";
        return Pattern.compile("(?<!" + letter + ")" + Pattern.quote(Lexicon.fold(word)) + "(?!" + letter + ")")
                .matcher(Lexicon.fold(text))
                .find();
    }

    private static Place.Found foundIn(Utterance holder, Place place) {
        return holder.earlier().stream()
                .filter(found -> found.place().equals(place))
                .findFirst()
                .orElseGet(() -> new Place.Found(place, holder.startSeconds(), holder.endSeconds()));
    }

    /**
     * Whether a place is this corpus's to answer for, and is not waiting for an utterance that was left out on purpose.
     */
    private boolean isMissed(Place place) {
        SoundSearch.Match match = placing.located.get(place);
        for (Utterance aside : setAside) {
            boolean within = match != null
                    && Piece.isLong(aside)
                    && aside.recording().fileChecksum() == match.recording().fileChecksum();
            if (within
                    || Place.of(aside).equals(place)
                    || aside.earlier().stream().anyMatch(found -> found.place().equals(place))) {
                return false;
            }
        }
        return match != null || placing.belongsTo(corpus, place);
    }

    private boolean isSetAside(String id) {
        return setAside.stream().anyMatch(each -> id.equals(each.id()) || id.startsWith(each.id() + "_"));
    }

    private String subjectOf(String place, String id) {
        return subjects.computeIfAbsent(place, first -> {
            String subject = id;
            for (int n = 2; !taken.add(subject); n++) {
                subject = id + " (" + n + ")";
            }
            return subject;
        });
    }
}
