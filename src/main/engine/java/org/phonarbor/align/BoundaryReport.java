package org.phonarbor.align;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.score.BoundaryErrors;

/**
 * An alignment against reference TextGrids.
 *
 * @param recordings how many had a reference
 * @param problems the references that could not be used
 */
public record BoundaryReport(BoundaryErrors words, BoundaryErrors phones, int recordings, List<Problem> problems) {

    public static BoundaryReport against(
            Path folder, CorpusAlignment alignment, Predicate<Utterance> wasTaught, Progress progress) {
        List<BoundaryErrors> words = new ArrayList<>();
        List<BoundaryErrors> phones = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        int recordings = 0;
        Map<String, List<AlignedUtterance>> aligned = alignment.byRecording();
        ReferenceFiles files = new ReferenceFiles(folder, aligned.keySet());
        aligned.keySet().removeIf(id -> files.of(id).isEmpty());
        leaveOutTaught(aligned, each -> wasTaught.test(each.utterance()))
                .ifPresent(problem -> problems.add(problem.in(folder)));
        for (Map.Entry<String, List<AlignedUtterance>> recording : aligned.entrySet()) {
            progress.checkCancelled();
            Path file = files.of(recording.getKey()).orElseThrow();
            try {
                TextGrid grid = TextGridReader.read(file);
                boolean any = compare(grid, TierNames.WORDS, Segmentation::words, recording.getValue(), words);
                if (!compare(grid, TierNames.PHONES, Segmentation::phones, recording.getValue(), phones) && !any) {
                    throw Problem.of("align.noReferenceTier").in(file).toException();
                }
                recordings++;
            } catch (InputException unusable) {
                problems.add(unusable.first());
            }
        }
        if (recordings == 0) {
            String example = alignment.byRecording().keySet().iterator().next();
            problems.add(0, Problem.of("align.noReference", example).in(folder));
        }
        return new BoundaryReport(BoundaryErrors.join(words), BoundaryErrors.join(phones), recordings, problems);
    }

    /**
     * An utterance whose reference the project was given says nothing of the model. They stay only if there is no
     * other.
     */
    private static Optional<Problem> leaveOutTaught(
            Map<String, List<AlignedUtterance>> aligned, Predicate<AlignedUtterance> taught) {
        long count =
                aligned.values().stream().flatMap(List::stream).filter(taught).count();
        if (count == aligned.values().stream().mapToInt(List::size).sum()) {
            return count == 0 ? Optional.empty() : Optional.of(Problem.of("align.allTaught"));
        }
        aligned.replaceAll((id, own) -> own.stream().filter(taught.negate()).toList());
        aligned.values().removeIf(List::isEmpty);
        return count == 0 ? Optional.empty() : Optional.of(Problem.of("align.someTaught", count));
    }

    /** Says whether the grid has a tier of that level. An utterance that failed leaves its labels unmatched. */
    private static boolean compare(
            TextGrid grid,
            String level,
            Function<Segmentation, List<Segment>> ours,
            List<AlignedUtterance> utterances,
            List<BoundaryErrors> into) {
        int before = into.size();
        for (AlignedUtterance each : utterances) {
            double start = each.utterance().startSeconds();
            TierNames.find(grid, each.utterance().speaker(), level)
                    .ifPresent(tier -> into.add(BoundaryErrors.between(
                            AlignmentGrid.segmentsOf(
                                    tier, start, start + each.utterance().seconds()),
                            each.aligned().map(ours).orElse(List.of()))));
        }
        return into.size() > before;
    }

    /** All words, all phones, and then each phone, by the name of the row; those without a boundary are left out. */
    public Map<String, BoundaryErrors> rows() {
        Map<String, BoundaryErrors> rows = new LinkedHashMap<>();
        rows.put(Messages.get("align.allWords"), words);
        rows.put(Messages.get("align.allPhones"), phones);
        rows.putAll(phones.byLabel());
        rows.values().removeIf(errors -> errors.offsets().isEmpty());
        return rows;
    }

    public String summary() {
        return Messages.get("align.referenceSummary", recordings, words.unmatched(), phones.unmatched());
    }
}
