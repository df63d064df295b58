package org.phonarbor.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.score.Scorecard;
import org.phonarbor.use.RecognitionRun;

/**
 * What a model recognised in a corpus. The tokens are words or, under a phone grammar, phones.
 *
 * @param hypotheses the recognised tokens by utterance id; none where recognition failed
 * @param errorRate against the transcripts; empty if there are none
 * @param warnings what to know before trusting the result
 */
public record Recognition(Map<String, List<String>> hypotheses, Optional<ErrorRate> errorRate, List<String> warnings) {
    static Recognition of(RecognitionRun run) {
        CorpusRecognition result = run.result();
        Map<String, List<String>> hypotheses = new LinkedHashMap<>();
        result.utterances()
                .forEach(each -> hypotheses.put(
                        each.utterance().id(),
                        each.hypothesisTokens(result.task().isOfPhones())));
        return new Recognition(
                Collections.unmodifiableMap(hypotheses),
                Optional.of(result.main()).filter(scores -> !scores.isEmpty()).map(Scorecard::rate),
                run.warnings());
    }
}
