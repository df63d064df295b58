package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.audio.ChannelLevels;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.Problem;

/**
 * Turns the tiers of any timed format into utterances: those that the user has chosen, or else those that seem to be
 * speech.
 */
final class SpeechTiers {
    private static final int SAMPLE_LENGTH = 80;
    private static final int MAX_TIERS = 1000;

    /** The formats that have a tier for each speaker that they declare, and no others. */
    private static final Set<String> OF_SPEAKERS = Set.of("chat", "webvtt", "transcriber", "whisper");

    private final TranscriptReader.Source source;
    private final List<Listing.Entry> entries = new ArrayList<>();
    private final List<CorpusForm.TierUse> uses = new ArrayList<>();

    /** The labels of a tier that says who speaks, by their starts. */
    private final NavigableMap<Double, TextGrid.Interval> speakers = new TreeMap<>();

    private SpeechTiers(TranscriptReader.Source source) {
        this.source = source;
    }

    static Listing listing(TranscriptReader.Source source, String format, List<Tier> all) {
        List<Tier> tiers =
                all.stream().filter(tier -> !tier.labelled().isEmpty()).toList();
        if (tiers.isEmpty()) {
            throw Problem.of("finding.emptyGrid").in(source.file()).toException();
        }
        if (tiers.size() > MAX_TIERS) {
            throw Problem.of("finding.tooManyTiers", tiers.size(), MAX_TIERS)
                    .in(source.file())
                    .toException();
        }
        SpeechTiers reader = new SpeechTiers(source);
        ChannelLevels channels = source.target().recording().survey().channels();
        List<TierGuess.Verdict> spoken = Collections.nCopies(tiers.size(), TierGuess.Verdict.SPEECH);
        reader.read(
                tiers, OF_SPEAKERS.contains(format) ? spoken : TierGuess.of(tiers, channels), format.equals("elan"));
        if (reader.entries.isEmpty()) {
            String names = tiers.stream().map(Tier::name).limit(20).collect(Collectors.joining(", "));
            source.report(Finding.Kind.BAD_TEXT, source.target().id(), 0, Problem.of("finding.noSpeechTier", names));
        }
        return new Listing(reader.entries, List.of(), Map.of(), format, reader.uses);
    }

    /** @param named whether even a tier with one label is named after its speaker */
    private void read(List<Tier> tiers, List<TierGuess.Verdict> guesses, boolean named) {
        List<TierGuess.Verdict> verdicts = IntStream.range(0, tiers.size())
                .mapToObj(t -> chosen(tiers.get(t), guesses.get(t)))
                .toList();
        boolean alone = verdicts.stream()
                        .filter(verdict -> verdict.use() == CorpusForm.Use.SPEECH)
                        .count()
                == 1;
        boolean withPhones = tiers.stream().anyMatch(tier -> new TierName(tier.name()).isOfPhones());
        for (int t = 0; t < tiers.size() && alone; t++) {
            if (verdicts.get(t).use() == CorpusForm.Use.ANNOTATION && TierGuess.namesSpeakers(tiers.get(t))) {
                tiers.get(t).labelled().forEach(label -> speakers.put(label.start(), label));
            }
        }
        int number = 0;
        for (int t = 0; t < tiers.size(); t++) {
            Tier tier = tiers.get(t);
            TierGuess.Verdict verdict = verdicts.get(t);
            Tier spoken = new TierName(tier.name()).isOfWords() ? ofWords(tier, withPhones, alone) : tier;
            boolean single = alone && spoken.labelled().size() == 1;
            String speaker = speakerOf(tier, alone, single && !named);
            // Utterances are numbered by their tier among the user's own, so a choice of tiers changes no id.
            number += tier.points() || isAlignmentOfAnother(tier, tiers) ? 0 : 1;
            if (verdict.use() == CorpusForm.Use.SPEECH) {
                add(spoken, isAlignmentOfAnother(tier, tiers) ? tiers.size() + t : number, speaker, alone, single);
            }
            if (!tier.name().isEmpty()) {
                String sample = TextFile.spaced(tier.labelled().get(0).text());
                String cut = sample.length() > SAMPLE_LENGTH ? sample.substring(0, SAMPLE_LENGTH) + "…" : sample;
                uses.add(new CorpusForm.TierUse(
                        tier.name(), speaker, verdict.use(), verdict.instead(), source.file(), cut));
            }
        }
    }

    private TierGuess.Verdict chosen(Tier tier, TierGuess.Verdict guess) {
        NameList choice = source.choices().tiers();
        Optional<NameList.Item> item = choice.find(tier.name());
        if (tier.points() || tier.name().isEmpty() || (item.isEmpty() && choice.automatic())) {
            return guess;
        }
        return new TierGuess.Verdict(
                item.filter(NameList.Item::included).isPresent() ? CorpusForm.Use.SPEECH : CorpusForm.Use.SET_ASIDE,
                "");
    }

    /** A tier of single words beside one of phones is an alignment, and its words are joined into utterances again. */
    private Tier ofWords(Tier tier, boolean withPhones, boolean alone) {
        List<TextGrid.Interval> labels = new ArrayList<>(tier.labels());
        labels.replaceAll(label -> WordRuns.isPause(label.text()) ? label.withText("") : label);
        long phrases = labels.stream()
                .filter(label -> TextFile.fields(label.text()).size() > 1)
                .count();
        boolean aligned = withPhones && phrases <= tier.labelled().size() / 10;
        return tier.withLabels(aligned ? WordRuns.of(labels, source.seconds(), alone) : labels);
    }

    /** The one label of a file is like a plain text, whose tier is seldom named after its speaker. */
    private String speakerOf(Tier tier, boolean alone, boolean single) {
        ReadingChoices choices = source.choices();
        String chosen =
                choices.tiers().find(tier.name()).map(NameList.Item::value).orElse("");
        String named = TierGuess.speakerOf(tier);
        boolean givesWay =
                (single && named.equals(tier.name())) || choices.speakers().kind() != SpeakerRule.Kind.AUTO;
        boolean byPath = named.isEmpty() || (alone && tier.participant().isEmpty() && givesWay);
        return !chosen.isEmpty() ? chosen : byPath ? source.target().speaker() : named;
    }

    private static boolean isAlignmentOfAnother(Tier tier, List<Tier> tiers) {
        int end = tier.name().lastIndexOf(" - ");
        return end > 0
                && tier.name().substring(end).matches(" - (words|phones|states)")
                && tiers.stream()
                        .anyMatch(other -> other.name().equals(tier.name().substring(0, end)));
    }

    private void add(Tier tier, int number, String owner, boolean alone, boolean single) {
        boolean open = alone && tier.participant().isEmpty();
        // On a tier that is one speaker's, only that speaker's name or initial is no word.
        Turns turns = Turns.in(
                tier.labelled().stream().map(TextGrid.Interval::text).toList(),
                word -> source.choices().isName().test(word)
                        && (open
                                || Lexicon.fold(owner).startsWith(Lexicon.fold(word.substring(0, word.length() - 1)))));
        TranscriptReader.Target target = source.target();
        String speaking = "";
        for (int i = 0; i < tier.labels().size(); i++) {
            TextGrid.Interval label = tier.labels().get(i);
            // SayMore marks what is not to be transcribed.
            if (label.text().isBlank() || label.text().strip().equals("%ignore%")) {
                continue;
            }
            // In subtitles, a name holds until the next one.
            Transcript text =
                    turns.transcriptOf(label.text(), source.file(), label.line(), tier.name(), speaking, owner);
            String own = open
                    ? Turns.speakerOf(text)
                            .or(() -> speakerAt((label.start() + label.end()) / 2))
                            .orElse(owner)
                    : owner;
            if (open && !text.text().isEmpty()) {
                speaking = text.turns().isEmpty()
                        ? ""
                        : text.turns().get(text.turns().size() - 1).speaker();
            }
            String id = single ? target.id() : String.format(Locale.ROOT, "%s_%d_%04d", target.id(), number, i + 1);
            entries.add(new Listing.Entry(id, target.recording().file(), own, text, label.start(), label.end(), 0));
        }
    }

    private Optional<String> speakerAt(double time) {
        return Optional.ofNullable(speakers.floorEntry(time))
                .map(Map.Entry::getValue)
                .filter(turn -> turn.end() > time)
                .map(turn -> turn.text().strip());
    }
}
