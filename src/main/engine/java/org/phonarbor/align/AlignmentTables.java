package org.phonarbor.align;

import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Choice;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.SheetWriter;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** An alignment as tables for a spreadsheet. Times are seconds from the start of the recording. */
record AlignmentTables(CorpusAlignment alignment, Map<String, List<SpokenTurn>> turns, boolean forExcel) {
    private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-~]");

    /** One row for each word, phone and state. */
    void writeSegments(OutputStream out) throws IOException {
        Writer text = writerOn(out, this::labelsOf, Stream.empty());
        SheetWriter sheet = new SheetWriter(text, ',');
        sheet.row(TextFile.fields(
                "recording utterance speaker tier label word start end duration confidence uncertainty"));
        for (AlignedUtterance each : alignment.utterances()) {
            for (SpokenTurn turn : requireNonNull(turns.get(each.utterance().id()))) {
                writeTier(sheet, turn, TierNames.WORDS, turn.segmentation().words());
                writeTier(sheet, turn, TierNames.PHONES, turn.segmentation().phones());
                writeTier(sheet, turn, TierNames.STATES, turn.segmentation().states());
            }
        }
        text.flush();
    }

    /** One row for each utterance, the worst first, after one for each recording that gave none. */
    void writeConfidence(OutputStream out) throws IOException {
        Writer text = writerOn(
                out, this::remarksOf, alignment.unread().stream().map(each -> each.subject() + textOf(each.problem())));
        SheetWriter sheet = new SheetWriter(text, '\t');
        sheet.row(List.of("utterance", "speaker", "confidence", "flags", "weakest", "at", "text", "problem"));
        for (Finding unread : alignment.unread()) {
            String flag =
                    unread.kind() == Finding.Kind.SET_ASIDE ? "left-out" : Messages.idOf(AlignedUtterance.Flag.FAILED);
            sheet.row(List.of(unread.subject(), "", 0.0, flag, "", Double.NaN, "", textOf(unread.problem())));
        }
        for (AlignedUtterance each : alignment.worstFirst()) {
            Utterance utterance = each.utterance();
            Segment weakest = each.weakest();
            sheet.row(List.of(
                    utterance.id(),
                    utterance.speaker(),
                    Decimals.rounded(each.confidence(), 4),
                    String.join(" ", each.flagIds()),
                    weakest == null ? "" : weakest.text(),
                    weakest == null ? Double.NaN : rounded(utterance.startSeconds() + weakest.start()),
                    utterance.transcript().text(),
                    problemsOf(each)));
        }
        text.flush();
    }

    /** One row for each place where the sound has chosen a reading, or decided on a rule. */
    void writeChoices(OutputStream out) throws IOException {
        Writer text = writerOn(
                out, each -> each.choices().stream().map(choice -> choice.text() + choice.pattern()), Stream.empty());
        SheetWriter sheet = new SheetWriter(text, ',');
        sheet.row(TextFile.fields("recording utterance speaker text start end rule choice probability rate"));
        for (AlignedUtterance each : alignment.utterances()) {
            Utterance utterance = each.utterance();
            List<SpokenTurn> own = requireNonNull(turns.get(utterance.id()));
            int turn = 0;
            for (Choice choice : each.choices()) {
                double start = utterance.startSeconds() + choice.start();
                while (turn + 1 < own.size() && own.get(turn + 1).start() <= start + Annotation.SAME_SECONDS) {
                    turn++;
                }
                sheet.row(List.of(
                        CorpusFiles.idOf(alignment.corpus().folder(), utterance.recording()),
                        utterance.id(),
                        own.get(turn).speaker(),
                        choice.text(),
                        rounded(start),
                        rounded(utterance.startSeconds() + choice.end()),
                        choice.pattern(),
                        choice.chosen(),
                        Decimals.rounded(choice.probability(), 4),
                        Decimals.rounded(choice.rate(), 4)));
            }
        }
        text.flush();
    }

    /** Excel takes a table for UTF-8 only if it starts with a byte-order mark. One in ASCII needs none. */
    private Writer writerOn(OutputStream out, Function<AlignedUtterance, Stream<String>> texts, Stream<String> others)
            throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        Function<AlignedUtterance, Stream<String>> cells = each ->
                Stream.concat(Stream.of(each.utterance().id(), each.utterance().speaker()), texts.apply(each));
        if (forExcel
                && Stream.concat(others, alignment.utterances().stream().flatMap(cells))
                        .anyMatch(NOT_ASCII.asPredicate())) {
            text.write('\ufeff');
        }
        return text;
    }

    private Stream<String> labelsOf(AlignedUtterance aligned) {
        List<String> labels = new ArrayList<>();
        for (SpokenTurn turn : requireNonNull(turns.get(aligned.utterance().id()))) {
            labels.add(turn.speaker());
            turn.segmentation().words().forEach(word -> labels.add(word.text()));
            turn.segmentation().phones().forEach(phone -> labels.add(Phones.written(phone.text())));
        }
        return labels.stream();
    }

    private Stream<String> remarksOf(AlignedUtterance aligned) {
        String weakest = aligned.weakest() == null ? "" : aligned.weakest().text();
        return Stream.of(weakest, aligned.utterance().transcript().text(), problemsOf(aligned));
    }

    private String problemsOf(AlignedUtterance aligned) {
        Stream<Problem> all = Stream.concat(Stream.ofNullable(aligned.failure()), aligned.gaps().stream());
        return all.map(this::textOf).collect(Collectors.joining(" "));
    }

    /** The table is handed on, so it names files from the corpus, and gives no user's folders away. */
    private String textOf(Problem problem) {
        Path folder = alignment.corpus().folder().toAbsolutePath().normalize();
        Path file = problem.file();
        Path shown = file == null
                ? null
                : file.toAbsolutePath().normalize().startsWith(folder)
                        ? Path.of(Folders.pathFrom(folder, file))
                        : file.getFileName();
        return problem.at(shown, problem.line()).toString().replace(folder + File.separator, "");
    }

    private void writeTier(SheetWriter sheet, SpokenTurn turn, String tier, List<Segment> segments) throws IOException {
        AlignedUtterance aligned = turn.whole();
        Utterance utterance = aligned.utterance();
        String recording = CorpusFiles.idOf(alignment.corpus().folder(), utterance.recording());
        List<Optional<Segment>> owners =
                Segmentation.enclosing(segments, turn.segmentation().words());
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            sheet.row(List.of(
                    recording,
                    utterance.id(),
                    turn.speaker(),
                    tier,
                    tier.equals(TierNames.WORDS)
                            ? segment.text()
                            : new SheetWriter.Phone(Phones.written(segment.text())),
                    owners.get(i).map(Segment::text).orElse(""),
                    rounded(turn.start() + segment.start()),
                    rounded(turn.start() + segment.end()),
                    rounded(segment.seconds()),
                    Decimals.rounded(
                            Double.isNaN(segment.confidence()) ? aligned.confidence() : segment.confidence(), 4),
                    Math.rint(10 * segment.uncertainty()) / 10));
        }
    }

    private static double rounded(double seconds) {
        return Math.round(seconds * 1e7) / 1e7;
    }
}
