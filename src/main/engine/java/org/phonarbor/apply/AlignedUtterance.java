package org.phonarbor.apply;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Choice;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * What alignment made of an utterance.
 *
 * @param segmentation null if it failed
 * @param confidence from 0 to 1; 0 if it failed
 * @param weakest the word or pause that fits worst
 * @param failure why there is no segmentation
 * @param authorship what of it is the user's
 * @param correction the {@link Annotation#digest} of the stored correction that it was made with; 0 if there was none
 * @param choices what the sound decided where there was a choice
 */
public record AlignedUtterance(
        Utterance utterance,
        @Nullable Segmentation segmentation,
        double confidence,
        Set<Flag> flags,
        @Nullable Segment weakest,
        List<String> unknownWords,
        @Nullable Problem failure,
        Parts parts,
        Authorship authorship,
        long correction,
        List<Choice> choices) {
    public static final Comparator<AlignedUtterance> WORST_FIRST =
            Comparator.comparingDouble(AlignedUtterance::confidence);

    /**
     * How a long utterance was cut, and the alignment of each piece that has sound. Both are empty if it was not cut.
     */
    public record Parts(List<Piece> pieces, List<AlignedUtterance> aligned) {
        public static final Parts NONE = new Parts(List.of(), List.of());
    }

    /** What is worth a look. */
    public enum Flag {
        FAILED,
        POOR_FIT,
        UNKNOWN_WORD,
        RUSHED,
        DRAWN_OUT,
        WIDENED,
        CORRECTED,
        UNSURE,
        UNTRANSCRIBED,
        UNSPOKEN,
        OTHER_LANGUAGE,
        PARTLY_CORRECTED,
        DOUBTFUL_WORD,
        MISSING_WORD;

        public String label() {
            return Messages.get(Messages.keyOf("align.flag", this));
        }
    }

    /** One that was aligned whole. */
    public static AlignedUtterance of(
            Utterance utterance,
            Segmentation segments,
            double confidence,
            Set<Flag> flags,
            @Nullable Segment weakest,
            List<String> unknownWords) {
        return new AlignedUtterance(
                utterance,
                segments,
                confidence,
                flags,
                weakest,
                unknownWords,
                null,
                Parts.NONE,
                Authorship.NONE,
                0,
                List.of());
    }

    /** What the user has accepted is beyond doubt. */
    public static AlignedUtterance accepted(Utterance utterance, Annotation annotation) {
        return new AlignedUtterance(
                utterance,
                sureOf(annotation),
                1,
                Set.of(Flag.CORRECTED),
                null,
                List.of(),
                null,
                Parts.NONE,
                annotation.authorship(),
                annotation.digest(),
                List.of());
    }

    /**
     * With the user's edits. Until they accept it, it keeps the model's confidence and remarks.
     *
     * @param stored the digest of the correction that they come from
     */
    public AlignedUtterance edited(Annotation annotation, long stored) {
        if (annotation.authorship().accepted()) {
            return accepted(utterance, annotation);
        }
        Set<Flag> marked = EnumSet.of(Flag.PARTLY_CORRECTED);
        marked.addAll(flags);
        if (marked.remove(Flag.FAILED)) {
            marked.add(Flag.POOR_FIT);
        }
        if (annotation.authorship().isEmpty()) {
            marked.remove(Flag.PARTLY_CORRECTED);
        }
        return new AlignedUtterance(
                utterance,
                sureOf(annotation),
                confidence,
                Set.copyOf(marked),
                weakest,
                unknownWords,
                null,
                parts,
                annotation.authorship(),
                stored,
                choices);
    }

    /** What an edit starts from; empty if it failed. */
    public Optional<Annotation> annotation() {
        return aligned()
                .map(segments -> new Annotation(
                        segments, correction == 0 ? authorship.withModel(segments.digest()) : authorship));
    }

    /** The user's own boundaries have no uncertainty, and what they have accepted was said. */
    private static Segmentation sureOf(Annotation annotation) {
        boolean accepted = annotation.authorship().accepted();
        Segmentation segments = annotation.segments().mapped(each -> accepted ? each.withConfidence(1) : each);
        UnaryOperator<List<Segment>> sure = all -> all.stream()
                .map(each -> accepted || annotation.fixed().contains(each.start())
                        ? each.at(each.start(), each.end(), 0)
                        : each)
                .toList();
        return new Segmentation(sure.apply(segments.words()), sure.apply(segments.phones()), segments.states());
    }

    public static AlignedUtterance failed(Utterance utterance, Problem failure) {
        return new AlignedUtterance(
                utterance,
                null,
                0,
                Set.of(Flag.FAILED),
                null,
                List.of(),
                failure,
                Parts.NONE,
                Authorship.NONE,
                0,
                List.of());
    }

    public Optional<Segmentation> aligned() {
        return Optional.ofNullable(segmentation);
    }

    public Segmentation require() {
        return aligned().orElseThrow(() -> requireNonNull(failure).toException());
    }

    /** Whether something speaks against trusting it as it is. */
    public boolean isDoubtful() {
        return flags.stream()
                .anyMatch(flag -> flag != Flag.WIDENED && flag != Flag.CORRECTED && flag != Flag.PARTLY_CORRECTED);
    }

    public String describeFlags() {
        return flags.stream().sorted().map(Flag::label).collect(Collectors.joining(", "));
    }

    /** With a further flag, and at most some confidence. */
    public AlignedUtterance doubted(Flag flag, double most) {
        if (flags.contains(Flag.CORRECTED)) {
            return this;
        }
        Set<Flag> more = EnumSet.of(flag);
        more.addAll(flags);
        List<AlignedUtterance> doubted =
                parts.aligned.stream().map(part -> part.doubted(flag, most)).toList();
        Parts own = new Parts(parts.pieces, doubted);
        return new AlignedUtterance(
                utterance,
                segmentation == null
                        ? null
                        : segmentation.mapped(each -> each.withConfidence(Math.min(most, each.confidence()))),
                Math.min(most, confidence),
                Set.copyOf(more),
                weakest,
                unknownWords,
                failure,
                own,
                authorship,
                correction,
                choices);
    }

    /** Where it has speech with no text, or text with no speech. */
    public List<Problem> gaps() {
        return Piece.findingsOf(utterance, parts.pieces).stream()
                .map(Finding::problem)
                .toList();
    }

    public AlignedUtterance withoutStates() {
        return segmentation == null ? this : with(segmentation.withoutStates());
    }

    public AlignedUtterance with(Segmentation other) {
        return with(other, choices);
    }

    public AlignedUtterance with(List<Choice> made) {
        return with(segmentation, made);
    }

    private AlignedUtterance with(@Nullable Segmentation other, List<Choice> made) {
        return new AlignedUtterance(
                utterance,
                other,
                confidence,
                flags,
                weakest,
                unknownWords,
                failure,
                parts,
                authorship,
                correction,
                made);
    }

    /** The flags as tables name them. */
    public List<String> flagIds() {
        return flags.stream().sorted().map(Messages::idOf).toList();
    }
}
