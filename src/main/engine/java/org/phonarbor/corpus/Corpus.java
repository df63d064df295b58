package org.phonarbor.corpus;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/**
 * The utterances under a folder, in the order of their ids.
 *
 * @param findings what was wrong with the files themselves
 */
public record Corpus(
        Path folder, List<Utterance> utterances, Map<String, Sex> sexes, List<Finding> findings, CorpusForm form) {
    public Corpus(Path folder, List<Utterance> utterances, Map<String, Sex> sexes, List<Finding> findings) {
        this(folder, utterances, sexes, findings, CorpusForm.NONE);
    }

    public Corpus {
        utterances =
                utterances.stream().sorted(Comparator.comparing(Utterance::id)).toList();
        sexes = Map.copyOf(sexes);
        findings = List.copyOf(findings);
    }

    public Corpus withUtterances(List<Utterance> others) {
        return new Corpus(folder, others, sexes, findings, form);
    }

    public Corpus withFindings(List<Finding> others) {
        return new Corpus(folder, utterances, sexes, others, form);
    }

    /** The utterances whose ids a part of it lacks. */
    public List<Utterance> without(Corpus part) {
        Set<String> kept = part.utterances.stream().map(Utterance::id).collect(Collectors.toSet());
        return utterances.stream().filter(each -> !kept.contains(each.id())).toList();
    }

    public Utterance require(String id) {
        List<String> ids = new AbstractList<>() {
            @Override
            public String get(int index) {
                return utterances.get(index).id();
            }

            @Override
            public int size() {
                return utterances.size();
            }
        };
        int index = Collections.binarySearch(ids, id);
        if (index < 0) {
            throw Problem.of("finding.unknownUtterance", id, NearMatch.hint(id, ids))
                    .toException();
        }
        return utterances.get(index);
    }

    /** Why some files gave no utterance. */
    public List<Problem> faults() {
        return findings.stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .map(Finding::problem)
                .toList();
    }

    public List<String> texts() {
        return utterances.stream()
                .filter(utterance -> !Piece.hasNoText(utterance))
                .map(utterance -> utterance.transcript().text())
                .toList();
    }

    /** The texts of some utterances, and the names before their turns, which may have been spoken too. */
    public static List<String> wordingOf(List<Utterance> utterances) {
        Set<String> names = new LinkedHashSet<>();
        utterances.forEach(each -> each.transcript().turns().stream()
                .filter(turn -> !turn.otherwise().isEmpty())
                .forEach(turn -> names.add(turn.speaker())));
        Stream<Utterance> written = utterances.stream().filter(each -> !Piece.hasNoText(each));
        return Stream.concat(written.map(each -> each.transcript().text()), names.stream())
                .toList();
    }

    /** Its recordings and its transcripts. */
    public List<Path> files() {
        return utterances.stream()
                .flatMap(each ->
                        Stream.of(each.recording().file(), each.transcript().file()))
                .distinct()
                .toList();
    }

    public Set<String> speakers() {
        return utterances.stream().map(Utterance::speaker).collect(Collectors.toSet());
    }

    public Sex sexOf(String speaker) {
        return sexes.getOrDefault(speaker, Sex.UNKNOWN);
    }
}
