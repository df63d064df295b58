package org.phonarbor.corpus.read.layout;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.phonarbor.audio.SoundSurvey;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.corpus.read.transcript.SpeakerRule;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * The notes on how a whole corpus was read: its tiers, its speakers, its channels and its sound. Each kind has one
 * note.
 */
final class ReadingNotes {
    private static final int FEW_UTTERANCES = 20;
    private static final Pattern SIGNS = Pattern.compile("(?<!\\d)[\\p{P}\\s]+|[\\p{P}\\s]+(?!\\d)");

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
        notes.noteAlikeSpeakers();
        notes.noteChannels(files.options());
        notes.note("finding.littleShort", SoundSurvey::missingSamples, 0);
        notes.note("finding.tracks", SoundSurvey::tracks, 1);
        notes.note("finding.clockJumps", SoundSurvey::clockJumps, 0);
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
        List<Utterance> all = new ArrayList<>();
        for (Utterance each : corpus.utterances()) {
            List<Transcript.Turn> turns = each.transcript().turns();
            boolean isWhole =
                    each.start() == 0 && each.end() == each.recording().info().samples();
            if (isWhole
                    && hasNames(each.transcript())
                    && turns.size() == 1
                    && turns.get(0).speaker().length() > 1) {
                Utterance byPath =
                        Utterance.whole(each.id(), each.recording(), files.speakerOf(each.id()), each.transcript());
                all.add(byPath.withText(
                        turns.get(0).speaker() + ": " + turns.get(0).text()));
            } else {
                all.add(each);
            }
        }
        return corpus.withUtterances(all);
    }

    /** Whether names were found in the running text. Those of CHAT are beyond doubt. */
    private static boolean hasNames(Transcript text) {
        return !text.turns().isEmpty() && !Folders.nameOf(text.file()).endsWith(".cha");
    }

    private void noteTiers() {
        Groups.inOrder(corpus.form().tiers(), tier -> List.of(tier.name(), tier.use()))
                .forEach((key, same) -> {
                    CorpusForm.TierUse tier = same.get(0);
                    if (tier.use() != CorpusForm.Use.SPEECH) {
                        Kind kind = tier.use() == CorpusForm.Use.SET_ASIDE ? Kind.SET_ASIDE : Kind.UNUSED_TIER;
                        String message = Messages.keyOf("finding.tier", tier.use());
                        Problem problem = Problem.of(message, tier.name(), same.size(), tier.instead(), tier.sample());
                        findings.add(new Finding(kind, tier.name(), problem.in(tier.file())));
                    }
                });
    }

    private void noteAlikeSpeakers() {
        Map<String, String> spellings = new HashMap<>();
        Groups.inOrder(corpus.utterances(), Utterance::speaker).forEach((name, own) -> {
            String other =
                    spellings.putIfAbsent(SIGNS.matcher(Lexicon.fold(name)).replaceAll(""), name);
            if (other != null) {
                Problem problem = own.get(0).transcript().placed(Problem.of("finding.alikeSpeakers", other, name));
                findings.add(new Finding(Kind.SPEAKERS, name, problem));
            }
        });
    }

    private void noteSpeakers(CorpusOptions options) {
        List<Transcript> named = corpus.utterances().stream()
                .map(Utterance::transcript)
                .filter(ReadingNotes::hasNames)
                .toList();
        Set<String> names = new LinkedHashSet<>();
        named.forEach(text -> text.turns().forEach(turn -> names.add(turn.speaker())));
        names.remove("");
        if (!names.isEmpty()) {
            Problem problem = named.get(0).placed(Problem.of("finding.names", Messages.some(names)));
            findings.add(new Finding(Kind.MARKS, names.iterator().next(), problem));
        }
        if (options.choices().speakers().kind() == SpeakerRule.Kind.AUTO) {
            for (SpeakerRule rule : SpeakerHints.of(corpus)) {
                String key = Messages.keyOf("finding.speakers", rule.kind());
                Problem problem = Problem.of(key, SpeakerHints.examplesOf(rule, corpus), rule.toString());
                findings.add(new Finding(Kind.SPEAKERS, rule.toString(), problem.in(corpus.folder())));
            }
        }
    }

    private void noteChannels(CorpusOptions options) {
        if (options.channel() > 0) {
            return;
        }
        List<Utterance> apart = new ArrayList<>(corpus.utterances());
        apart.removeIf(each -> each.recording().channel() == 0
                || each.recording().survey().channels().cancel());
        Map<Path, List<Utterance>> shared =
                Groups.inOrder(apart, each -> each.recording().file());
        shared.values().removeIf(own -> own.size() < 2);
        boolean given = corpus.form().formats().containsKey("kaldi")
                || !options.choices().channels().items().isEmpty();
        if (!shared.isEmpty() && !given) {
            Path file = shared.keySet().iterator().next();
            Set<String> owners = new LinkedHashSet<>();
            requireNonNull(shared.get(file))
                    .forEach(each ->
                            owners.add(each.speaker() + "=" + each.recording().channel()));
            Problem problem = Problem.of("finding.ownChannels", shared.size(), Messages.some(owners));
            findings.add(new Finding(Kind.OWN_CHANNELS, Folders.nameOf(file), problem.in(file)));
        }
        note("finding.cancel", survey -> survey.channels().cancel(), Recording::channel);
    }

    private void note(String key, ToLongFunction<SoundSurvey> count, int usual) {
        note(key, survey -> count.applyAsLong(survey) > usual, first -> count.applyAsLong(first.survey()));
    }

    /** A flaw of the sound, with the number of files that have it and a detail of the first. */
    private void note(String key, Predicate<SoundSurvey> flawed, Function<Recording, Number> detail) {
        List<Recording> all = corpus.utterances().stream()
                .map(Utterance::recording)
                .filter(each -> flawed.test(each.survey()))
                .toList();
        if (!all.isEmpty()) {
            Path file = all.get(0).file();
            Problem problem =
                    Problem.of(key, Groups.inOrder(all, Recording::file).size(), detail.apply(all.get(0)));
            findings.add(new Finding(Kind.SOUND_FLAW, Folders.nameOf(file), problem.in(file)));
        }
    }
}
