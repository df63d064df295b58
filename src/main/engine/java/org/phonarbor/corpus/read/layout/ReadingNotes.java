package org.phonarbor.corpus.read.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.corpus.read.transcript.SpeakerRule;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * The notes on how a whole corpus was read: its tiers, its speakers, its channels and its sound. Each kind has one
 * note.
 */
final class ReadingNotes {
    private static final int FEW_UTTERANCES = 20;

    private final Corpus corpus;
    private final List<Finding> findings;

    private ReadingNotes(Corpus corpus) {
        this.corpus = corpus;
        findings = new ArrayList<>(corpus.findings());
    }

    static Corpus added(Corpus read, CorpusFiles files) {
        Corpus corpus = withoutStrayNames(read, files);
        ReadingNotes notes = new ReadingNotes(corpus);
        notes.noteTiers();
        notes.noteSpeakers(files.options());
        notes.noteChannels(files.options());
        notes.noteFlaws();
        return corpus.withFindings(notes.findings);
    }

    /** In a corpus of sentences, the few that begin with “Note:” or “Warning:” name no speaker. */
    private static Corpus withoutStrayNames(Corpus corpus, CorpusFiles files) {
        Predicate<Utterance> named = each -> !each.transcript().turns().isEmpty();
        if (corpus.utterances().size() < FEW_UTTERANCES
                || 10 * corpus.utterances().stream().filter(named).count()
                        >= corpus.utterances().size()) {
            return corpus;
        }
        return corpus.withUtterances(corpus.utterances().stream()
                .map(each -> {
                    List<Transcript.Turn> turns = each.transcript().turns();
                    boolean stray = turns.size() == 1
                            && turns.get(0).speaker().length() > 1
                            && each.start() == 0
                            && each.end() == each.recording().info().samples()
                            && !Folders.nameOf(each.transcript().file()).endsWith(".cha");
                    return stray
                            ? Utterance.whole(
                                            each.id(), each.recording(), files.speakerOf(each.id()), each.transcript())
                                    .withText(turns.get(0).speaker() + ": "
                                            + turns.get(0).text())
                            : each;
                })
                .toList());
    }

    private void noteTiers() {
        corpus.form().tiers().stream()
                .filter(tier -> tier.use() != CorpusForm.Use.SPEECH)
                .collect(Collectors.groupingBy(
                        tier -> List.of(tier.name(), tier.use()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(same -> {
                    CorpusForm.TierUse first = same.get(0);
                    findings.add(new Finding(
                            first.use() == CorpusForm.Use.SET_ASIDE ? Finding.Kind.SET_ASIDE : Finding.Kind.UNUSED_TIER,
                            first.name(),
                            Problem.of(
                                            Messages.keyOf("finding.tier", first.use()),
                                            first.name(),
                                            same.size(),
                                            first.instead(),
                                            first.sample())
                                    .in(first.file())));
                });
    }

    private void noteSpeakers(CorpusOptions options) {
        List<Transcript> named = corpus.utterances().stream()
                .map(Utterance::transcript)
                .filter(text ->
                        !text.turns().isEmpty() && !Folders.nameOf(text.file()).endsWith(".cha"))
                .toList();
        if (!named.isEmpty()) {
            List<String> names = named.stream()
                    .flatMap(text -> text.turns().stream())
                    .map(Transcript.Turn::speaker)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList();
            findings.add(new Finding(
                    Finding.Kind.MARKS,
                    names.get(0),
                    Problem.of("finding.names", Messages.some(names))
                            .at(named.get(0).file(), named.get(0).line())));
        }
        if (options.choices().speakers().kind() == SpeakerRule.Kind.AUTO) {
            SpeakerHints.of(corpus)
                    .forEach(rule -> findings.add(new Finding(
                            Finding.Kind.SPEAKERS,
                            rule.toString(),
                            Problem.of(
                                            Messages.keyOf("finding.speakers", rule.kind()),
                                            SpeakerHints.examplesOf(rule, corpus),
                                            rule.toString())
                                    .in(corpus.folder()))));
        }
    }

    private void noteChannels(CorpusOptions options) {
        if (options.channel() > 0) {
            return;
        }
        List<List<Utterance>> shared = corpus.utterances().stream()
                .filter(each -> each.recording().channel() > 0
                        && !each.recording().survey().channels().cancel())
                .collect(
                        Collectors.groupingBy(each -> each.recording().file(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(own -> own.size() > 1 && !corpus.form().formats().containsKey("kaldi"))
                .toList();
        if (!shared.isEmpty() && options.choices().channels().items().isEmpty()) {
            Path file = shared.get(0).get(0).recording().file();
            findings.add(new Finding(
                    Finding.Kind.OWN_CHANNELS,
                    Folders.nameOf(file),
                    Problem.of(
                                    "finding.ownChannels",
                                    shared.size(),
                                    Messages.some(shared.get(0).stream()
                                            .map(each -> each.speaker() + "="
                                                    + each.recording().channel())
                                            .distinct()
                                            .toList()))
                            .in(file)));
        }
        note(
                recording -> recording.survey().channels().cancel(),
                (first, count) -> Problem.of("finding.cancel", count, first.channel()));
    }

    private void noteFlaws() {
        note(
                recording -> recording.survey().missingSamples() > 0,
                (first, count) ->
                        Problem.of("finding.littleShort", count, first.survey().missingSamples()));
        note(
                recording -> recording.survey().tracks() > 1,
                (first, count) ->
                        Problem.of("finding.tracks", count, first.survey().tracks()));
    }

    private void note(Predicate<Recording> concerned, BiFunction<Recording, Long, Problem> problem) {
        List<Recording> all = corpus.utterances().stream()
                .map(Utterance::recording)
                .filter(concerned)
                .toList();
        if (!all.isEmpty()) {
            Path file = all.get(0).file();
            findings.add(new Finding(
                    Finding.Kind.SOUND_FLAW,
                    Folders.nameOf(file),
                    problem.apply(
                                    all.get(0),
                                    all.stream().map(Recording::file).distinct().count())
                            .in(file)));
        }
    }
}
