package org.phonarbor.study;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridWriter;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.training.CuttingJob;
import org.phonarbor.settings.Keys;
import org.phonarbor.use.Setup;

/** The utterances of a project's long recordings. */
public record CutRecordings(Variant variant) {
    /** Cuts what has not been cut. Throws if there is no long recording, or the project cuts none. */
    public static CutRecordings of(Project project, Workers workers, Progress progress) {
        CutRecordings cuts =
                new CutRecordings(new Variant(project, new CuttingJob(project, workers).run(progress), List.of()));
        if (cuts.pieces().isEmpty()) {
            throw Problem.of("corpus.nothingCut").in(project.folder()).toException();
        }
        return cuts;
    }

    public static boolean areIn(Corpus corpus) {
        return corpus.utterances().stream().anyMatch(CutRecordings::isInALongOne);
    }

    public List<Utterance> pieces() {
        List<Utterance> all = variant.inputs().corpus().utterances();
        boolean cut = variant.project().settings().get(Keys.CUT);
        return cut ? all.stream().filter(CutRecordings::isInALongOne).toList() : List.of();
    }

    /** Where there is speech with no text, or text with no speech. */
    public List<Problem> gaps() {
        return variant.inputs().findings().stream()
                .filter(finding ->
                        finding.kind() == Finding.Kind.UNTRANSCRIBED || finding.kind() == Finding.Kind.UNSPOKEN)
                .map(Finding::problem)
                .toList();
    }

    /**
     * Writes a TextGrid for each recording, with a tier for each speaker, and says if it had to copy a changed one
     * first.
     */
    public Optional<Problem> save(Path folder) {
        Setup.of(variant).requireSafe(folder);
        Path corpus = variant.inputs().corpus().folder();
        Map<String, List<Utterance>> byRecording =
                pieces().stream().collect(Collectors.groupingBy(each -> CorpusFiles.idOf(corpus, each.recording())));
        try (OutputFolder output =
                new OutputFolder(folder, variant.inputs().corpus().files(), OutputFolder.InTheWay.COPY_EDITED)) {
            byRecording.forEach((id, own) -> output.draft(
                    id + ".TextGrid",
                    out -> out.write(TextGridWriter.toText(gridOf(own)).getBytes(StandardCharsets.UTF_8))));
            output.commit();
            return output.remark();
        }
    }

    private static boolean isInALongOne(Utterance utterance) {
        return utterance.recording().info().seconds() > Piece.LONG_SECONDS;
    }

    private static TextGrid gridOf(List<Utterance> own) {
        AudioInfo sound = own.get(0).recording().info();
        List<Utterance> inOrder = new ArrayList<>(own);
        inOrder.sort(Comparator.comparingLong(Utterance::start));
        Map<String, List<TextGrid.Interval>> speakers = new LinkedHashMap<>();
        for (Utterance each : inOrder) {
            double end = (double) each.end() / sound.sampleRate();
            String text = each.transcript().text();
            speakers.computeIfAbsent(each.speaker(), first -> new ArrayList<>())
                    .add(new TextGrid.Interval(each.startSeconds(), end, text));
        }
        List<TextGrid.Tier> tiers = new ArrayList<>();
        speakers.forEach((speaker, intervals) -> {
            double lastEnd = intervals.get(intervals.size() - 1).end();
            intervals.add(new TextGrid.Interval(lastEnd, sound.seconds(), ""));
            tiers.add(new TextGrid.Tier(speaker, false, 0, sound.seconds(), intervals));
        });
        return new AlignmentGrid(sound.seconds(), false).after(tiers);
    }
}
