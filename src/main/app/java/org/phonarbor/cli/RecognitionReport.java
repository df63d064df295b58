package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.score.ErrorCounts;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.use.RecognitionRun;

/** Prints what recognition found. */
record RecognitionReport(Terminal terminal, RecognitionRun run) {
    record RateJson(
            double errorRate, double low, double high, int tokens, int substitutions, int deletions, int insertions) {
        List<Object> rowFor(String speaker) {
            return List.of(speaker, tokens, substitutions, deletions, insertions, errorRate, low, high);
        }

        static RateJson of(ErrorRate rate) {
            ErrorCounts counts = rate.counts();
            return new RateJson(
                    rate.percent(),
                    rate.low(),
                    rate.high(),
                    counts.tokens(),
                    counts.substitutions(),
                    counts.deletions(),
                    counts.insertions());
        }
    }

    record RecognitionJson(
            @Nullable String stage,
            String grammar,
            double penalty,
            double languageWeight,
            boolean tuned,
            @Nullable RateJson words,
            @Nullable RateJson phones,
            Map<String, RateJson> speakers,
            Map<String, String> heard,
            List<String> warnings) {}

    /** With no file to hold them, the recognised words are the result, and the rest becomes remarks. */
    void print(boolean json, boolean bySpeaker, @Nullable Path written) {
        CorpusRecognition result = run.result();
        List<String> warnings = run.warnings();
        warnings.forEach(terminal::warn);
        if (json) {
            terminal.printJson(toJson(result, warnings));
            return;
        }
        Consumer<String> say = written == null ? terminal::remark : terminal::print;
        if (written == null) {
            result.hypothesesText().lines().forEach(terminal::print);
        }
        say.accept(result.tuning().describe(result.task().grammar()));
        result.describeRates().forEach(say);
        if (bySpeaker) {
            Stream<List<Object>> rows = result.main().bySpeaker().entrySet().stream()
                    .map(own -> RateJson.of(own.getValue()).rowFor(own.getKey()));
            terminal.printTable(
                    DataTable.of("speaker,tokens,substitutions,deletions,insertions,error_rate,low,high", rows), false);
        }
        if (written != null) {
            terminal.print(Messages.get("cli.wrote", written));
        }
    }

    private RecognitionJson toJson(CorpusRecognition result, List<String> warnings) {
        Map<String, RateJson> speakers = new TreeMap<>();
        result.main().bySpeaker().forEach((speaker, rate) -> speakers.put(speaker, RateJson.of(rate)));
        Map<String, String> heard = new LinkedHashMap<>();
        result.utterances()
                .forEach(each -> heard.put(
                        each.utterance().id(),
                        String.join(" ", each.hypothesisTokens(result.task().isOfPhones()))));
        return new RecognitionJson(
                run.model().stageName().orElse(null),
                Messages.idOf(result.task().grammar().kind()),
                result.tuning().weights().penalty(),
                result.tuning().weights().languageWeight(),
                result.tuning().tokens() > 0,
                result.words().isEmpty() ? null : RateJson.of(result.words().rate()),
                result.phones().isEmpty() ? null : RateJson.of(result.phones().rate()),
                speakers,
                heard,
                warnings);
    }
}
