package org.phonarbor.project.corrections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Splice;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.Problem;

/** Alignments that were corrected, as one TextGrid each. They are named by their {@link Place}. */
public final class CorrectedBoundaries {
    private static final String ENDING = ".TextGrid";

    private final Path project;
    private final Path folder;

    public CorrectedBoundaries(Path project) {
        this.project = project;
        folder = CorrectionTable.folderIn(project).resolve("boundaries");
    }

    /** Whether something is stored for an utterance's sound, for its words or for others. */
    public boolean has(Utterance utterance) {
        return Files.exists(fileOf(Place.of(utterance)))
                || !earlierOf(utterance).isEmpty();
    }

    /** What is stored for an utterance's sound, in its time, and whatever its words were then. */
    public Optional<Annotation> of(Utterance utterance) {
        return storedFor(utterance).map(AnnotationFile::annotation);
    }

    /**
     * The same for an utterance's present words. It is accepted only if they are the ones that the user has checked.
     */
    public Optional<Annotation> of(Utterance utterance, Lexicon lexicon) {
        String text = utterance.transcript().text();
        return storedFor(utterance).map(stored -> {
            Annotation annotation = stored.annotation();
            boolean checked = stored.text().equals(TextFile.spaced(text))
                    || annotation.segments().hasWordsOf(utterance.transcript(), lexicon);
            return checked ? annotation : annotation.asDraft();
        });
    }

    public void save(Utterance utterance, Annotation corrected) {
        saveAll(Map.of(utterance, corrected));
    }

    /**
     * An annotation in which nothing differs from the model's alignment is no correction, and removes the stored one.
     */
    public void saveAll(Map<Utterance, Annotation> corrected) {
        List<Utterance> saved = new ArrayList<>();
        corrected.forEach((utterance, annotation) -> {
            if (annotation.authorship().isEmpty()
                    && annotation.authorship().model() == annotation.segments().digest()) {
                undo(utterance);
            } else {
                new AnnotationFile(annotation, utterance.transcript().text()).write(fileOf(Place.of(utterance)));
                removeEarlier(utterance);
                saved.add(utterance);
            }
        });
        new StoredPlaces(project).note(saved);
    }

    public void undo(Utterance utterance) {
        removeEarlier(utterance);
        remove(Place.of(utterance));
    }

    /** Gives an utterance what is stored for another place, which starts {@code offset} seconds after it. */
    void attach(Place lost, Utterance utterance, double offset) {
        boolean isOwn = lost.equals(Place.of(utterance));
        if (!isOwn
                && has(utterance.withEarlier(utterance.earlier().stream()
                        .filter(found -> !found.place().equals(lost))
                        .toList()))) {
            throw Problem.of("correct.hasOwn", utterance.id()).toException();
        }
        AnnotationFile stored = AnnotationFile.read(fileOf(lost));
        Annotation fitted = new Splice(utterance.seconds())
                .add(stored.annotation(), offset, word -> true)
                .finish()
                .filter(all -> all.segments().words().size()
                        == stored.annotation().segments().words().size())
                .orElseThrow(() ->
                        Problem.of("correct.noRoomToAttach", utterance.id()).toException());
        new AnnotationFile(fitted, stored.text()).write(fileOf(Place.of(utterance)));
        new StoredPlaces(project).note(List.of(utterance));
        if (!isOwn) {
            remove(lost);
        }
    }

    void remove(Place place) {
        if (!Folders.discard(fileOf(place))) {
            throw Problem.of("io.denied").in(fileOf(place)).toException();
        }
    }

    /** The places that have boundaries, in the order of their names. */
    List<Place> places(Predicate<String> wanted) {
        return Place.allIn(folder, ENDING, wanted);
    }

    static Optional<Place> placeOf(Path file) {
        String name = Folders.nameOf(file);
        return name.endsWith(ENDING)
                ? Place.named(name.substring(0, name.length() - ENDING.length()))
                : Optional.empty();
    }

    Path fileOf(Place place) {
        return folder.resolve(place.name() + ENDING);
    }

    /** The file that holds an utterance's boundaries, or the first of several. */
    Path fileOf(Utterance utterance) {
        List<Place.Found> earlier = earlierOf(utterance);
        Path own = fileOf(Place.of(utterance));
        return earlier.isEmpty() || Files.exists(own)
                ? own
                : fileOf(earlier.get(0).place());
    }

    private Optional<AnnotationFile> storedFor(Utterance utterance) {
        Path own = fileOf(Place.of(utterance));
        if (Files.exists(own)) {
            return Optional.of(AnnotationFile.read(own));
        }
        List<Place.Found> earlier = earlierOf(utterance);
        List<AnnotationFile> parts = earlier.stream()
                .map(found -> AnnotationFile.read(fileOf(found.place())))
                .toList();
        if (parts.size() == 1 && earlier.get(0).isSpanOf(utterance, Annotation.SAME_SECONDS)) {
            return Optional.of(parts.get(0));
        }
        boolean accepted =
                parts.stream().allMatch(part -> part.annotation().authorship().accepted());
        Splice splice = new Splice(utterance.seconds());
        for (int i = 0; i < parts.size(); i++) {
            Annotation part = parts.get(i).annotation();
            splice.add(
                    accepted ? part : part.asDraft(), earlier.get(i).start() - utterance.startSeconds(), word -> true);
        }
        return splice.finish().map(joined -> {
            boolean whole = parts.size() == 1
                    && joined.segments().words().size()
                            == parts.get(0).annotation().segments().words().size();
            return new AnnotationFile(joined, whole ? parts.get(0).text() : "");
        });
    }

    private List<Place.Found> earlierOf(Utterance utterance) {
        return utterance.earlier().stream()
                .filter(found -> Files.exists(fileOf(found.place())))
                .toList();
    }

    /** What an earlier place has beyond this utterance belongs to another, or to a finding, and stays. */
    private void removeEarlier(Utterance utterance) {
        for (Place.Found found : earlierOf(utterance)) {
            AnnotationFile stored = AnnotationFile.read(fileOf(found.place()));
            Segment span =
                    new Segment(utterance.startSeconds() - found.start(), utterance.endSeconds() - found.start(), "");
            Optional<Annotation> rest = new Splice(stored.seconds())
                    .add(stored.annotation(), 0, word -> !span.contains(word.middle()))
                    .finish();
            if (rest.isPresent() && !rest.get().usersWords().isEmpty()) {
                new AnnotationFile(rest.get(), "").write(fileOf(found.place()));
            } else {
                remove(found.place());
            }
        }
    }
}
