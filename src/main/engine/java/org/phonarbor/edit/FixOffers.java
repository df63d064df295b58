package org.phonarbor.edit;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.layout.SpeakerHints;
import org.phonarbor.corpus.read.transcript.NameList;
import org.phonarbor.corpus.read.transcript.SpeakerRule;
import org.phonarbor.io.TextEncoding;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.project.corrections.Reattachment;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;

/** The fixes that would settle each of a project's findings, the likeliest first. */
public final class FixOffers {
    /** The search for near matches is slow, and nobody reads more findings than these. */
    private static final int MAX_FINDINGS = 200;

    private static final int NEAR_MATCHES = 3;
    private static final int SAMPLE_LENGTH = 40;

    private final Project project;
    private final TrainingInputs inputs;

    /** A fix, with the words for its button. */
    public record Offer(String label, Fix fix) {}

    public FixOffers(Project project, TrainingInputs inputs) {
        this.project = project;
        this.inputs = inputs;
    }

    public List<Offer> of(Finding finding) {
        List<Offer> offers = new ArrayList<>(remediesFor(finding));
        leavingOut(finding)
                .ifPresent(id -> offers.add(new Offer(Messages.get("fix.offer.leaveOut"), Fix.leavingOut(id))));
        return offers;
    }

    private List<Offer> remediesFor(Finding finding) {
        Path file = finding.problem().file();
        String subject = finding.subject();
        return switch (finding.kind()) {
            case AUDIO_WITHOUT_TEXT ->
                nearNames(finding, Finding.Kind.TEXT_WITHOUT_AUDIO)
                        .map(text -> pair(subject, text, text))
                        .toList();
            case TEXT_WITHOUT_AUDIO ->
                nearNames(finding, Finding.Kind.AUDIO_WITHOUT_TEXT)
                        .map(sound -> pair(sound, subject, sound))
                        .toList();
            case UNKNOWN_WORD, UNCLEAR_WORD, MISTYPED_WORD -> pronunciations(subject);
            case MIXED_CHANNELS -> {
                int channels =
                        recordingAt(file).map(each -> each.info().channels()).orElse(0);
                yield IntStream.rangeClosed(1, channels)
                        .mapToObj(channel -> offer("fix.offer.channel", Keys.CHANNEL, channel))
                        .toList();
            }
            case TWO_TRANSCRIPTS -> List.of(offer("fix.offer.transcripts", Keys.TRANSCRIPTS, subject));
            case SPEAKERS -> {
                String examples =
                        SpeakerHints.examplesOf(SpeakerRule.parse(subject).orElseThrow(), inputs.corpus());
                yield List.of(new Offer(Messages.get("fix.offer.speakers", examples), Fix.of(Keys.SPEAKERS, subject)));
            }
            case LOST_CORRECTION -> reattachments(finding);
            case UNUSED_TIER -> speechTier(subject);
            case MERGED_WORDS -> distinctions();
            case LOW_RATE ->
                recordingAt(file)
                        .map(each -> each.info().sampleRate())
                        .map(rate -> List.of(offer("fix.offer.rate", Keys.SAMPLE_RATE, rate)))
                        .orElse(List.of());
            default -> file == null ? List.of() : forFile(finding, file);
        };
    }

    /** The setting whose file or folder a finding says is missing. */
    public Optional<Setting<?>> lostIn(Finding finding) {
        return MovedPaths.missingIn(project).entrySet().stream()
                .filter(lost -> finding.kind() == Finding.Kind.UNUSABLE_INPUT
                        && lost.getValue().equals(finding.problem().file()))
                .<Setting<?>>map(Map.Entry::getKey)
                .findFirst();
    }

    /** What there is to leave out. */
    public Optional<String> leavingOut(Finding finding) {
        return switch (finding.kind()) {
            case AUDIO_WITHOUT_TEXT, TEXT_WITHOUT_AUDIO, BAD_AUDIO, BAD_TEXT, TOO_SHORT, TOO_LONG, LITTLE_TEXT ->
                Optional.of(finding.subject());
            case CLIPPED ->
                recordingAt(finding.problem().file())
                        .map(recording -> CorpusFiles.idOf(inputs.corpus().folder(), recording));
            default -> Optional.empty();
        };
    }

    private List<Offer> reattachments(Finding lost) {
        List<Offer> offers = new ArrayList<>();
        for (Utterance each : new Reattachment(project.folder(), inputs.corpus()).candidatesFor(lost)) {
            offers.add(new Offer(
                    Messages.get("fix.offer.attach", each.id()), new Fix(Fix.Kind.ATTACH, lost.subject(), each.id())));
        }
        offers.add(new Offer(Messages.get("fix.offer.discard"), new Fix(Fix.Kind.DISCARD, lost.subject(), "")));
        return offers;
    }

    /** A tier that goes with another takes that one's place. */
    private List<Offer> speechTier(String name) {
        NameList now = NameList.parse(project.settings().get(Keys.TIERS)).with(new NameList.Item(name, true, ""));
        List<Offer> offers = new ArrayList<>();
        for (CorpusForm.TierUse tier : inputs.corpus().form().tiers()) {
            if (offers.isEmpty()
                    && tier.name().equals(name)
                    && tier.use() != CorpusForm.Use.POINTS
                    && tier.use() != CorpusForm.Use.SPEECH) {
                if (!tier.instead().isEmpty()) {
                    Fix swap = Fix.of(Keys.TIERS, now.with(new NameList.Item(tier.instead(), false, "")));
                    offers.add(new Offer(Messages.get("fix.offer.tierInstead", name, tier.instead()), swap));
                }
                offers.add(new Offer(Messages.get("fix.offer.tierToo", name), Fix.of(Keys.TIERS, now)));
            }
        }
        return offers;
    }

    private List<Offer> distinctions() {
        String letters = project.settings().get(Keys.LETTERS);
        Predicate<String> occurs = regex ->
                inputs.corpus().texts().stream().anyMatch(Pattern.compile(regex).asPredicate());
        List<Offer> offers = new ArrayList<>();
        if (occurs.test("\\p{Ll}\\p{Lu}")) {
            offers.add(offer("fix.offer.keepCase", Keys.KEEP_CASE, true));
        }
        for (String sign : List.of("'", ":")) {
            if (!letters.contains(sign) && occurs.test("\\p{L}" + sign.replace("'", "['’]") + "\\p{L}")) {
                offers.add(new Offer(Messages.get("fix.offer.letter", sign), Fix.of(Keys.LETTERS, letters + sign)));
            }
        }
        return offers;
    }

    private List<Offer> forFile(Finding finding, Path file) {
        if (finding.problem().is("io.encoding") || finding.kind() == Finding.Kind.GUESSED_ENCODING) {
            return Keys.ENCODING.choices().stream()
                    .flatMap(name -> TextEncoding.named(name)
                            .flatMap(encoding -> sampleOf(file, encoding))
                            .map(sample -> new Offer(
                                    Messages.get("fix.offer.encoding", name, sample), Fix.of(Keys.ENCODING, name)))
                            .stream())
                    .toList();
        }
        if (finding.problem().is("audio.unknown") && CorpusFiles.isHeaderless(file)) {
            return Stream.of("little-endian", "big-endian")
                    .map(order -> offer("fix.offer.headerless", Keys.HEADERLESS, order))
                    .toList();
        }
        return lostIn(finding).stream()
                .flatMap(setting -> MovedPaths.near(project.folder(), file)
                        .map(found -> offer("fix.offer.relink", setting, project.textFor(found)))
                        .stream())
                .toList();
    }

    /** Some of the text around its first letter that is not ASCII. */
    private static Optional<String> sampleOf(Path file, Charset encoding) {
        try {
            String text = TextFile.read(file, encoding);
            int first = IntStream.range(0, text.length())
                    .filter(at -> text.charAt(at) > '~')
                    .findFirst()
                    .orElse(0);
            int start = Math.max(text.lastIndexOf('\n', first) + 1, first - SAMPLE_LENGTH / 4);
            return text.substring(start, Math.min(text.length(), start + SAMPLE_LENGTH))
                    .lines()
                    .findFirst();
        } catch (InputException otherEncoding) {
            return Optional.empty();
        }
    }

    private Stream<String> nearNames(Finding finding, Finding.Kind otherSide) {
        Map<String, String> names = new HashMap<>();
        inputs.findings().stream()
                .filter(other -> other.kind() == otherSide)
                .forEach(other -> names.put(stemOf(other), other.subject()));
        return NearMatch.among(stemOf(finding), names.keySet(), NEAR_MATCHES).stream()
                .map(names::get);
    }

    /** A table may name a recording with its extension. */
    private static String stemOf(Finding finding) {
        String name = finding.subject();
        int dot = name.lastIndexOf('.');
        return dot > 0 && AudioFile.isSoundExtension(name.substring(dot + 1).toLowerCase(Locale.ROOT))
                ? name.substring(0, dot)
                : name;
    }

    /** The dictionary's entries that are spelled almost like a word. */
    public List<String> nearWords(String word) {
        return NearMatch.among(word, inputs.lexicon().listedSpellings(), NEAR_MATCHES);
    }

    private List<Offer> pronunciations(String word) {
        return nearWords(word).stream()
                .flatMap(near -> inputs.lexicon().find(near).stream())
                .map(near -> new Offer(
                        Messages.get("fix.offer.word", near.spelling()),
                        new Fix(
                                Fix.Kind.WORD,
                                word,
                                near.pronunciations().get(0).toString())))
                .toList();
    }

    private Optional<Recording> recordingAt(@Nullable Path file) {
        return inputs.corpus().utterances().stream()
                .map(Utterance::recording)
                .filter(recording -> recording.file().equals(file))
                .findFirst();
    }

    private static Offer pair(String sound, String text, String other) {
        return new Offer(Messages.get("fix.offer.pair", other), new Fix(Fix.Kind.PAIR, sound, text));
    }

    private static Offer offer(String label, Setting<?> setting, Object value) {
        return new Offer(Messages.get(label, value), Fix.of(setting, value));
    }

    /** Each distinct offer for the gravest findings, with the finding that it answers. */
    public static List<Map.Entry<Finding, Offer>> allFor(Project opened, TrainingInputs inputs) {
        FixOffers offers = new FixOffers(opened, inputs);
        Set<Fix> seen = new HashSet<>();
        return inputs.findings().stream()
                .limit(MAX_FINDINGS)
                .flatMap(finding -> offers.of(finding).stream()
                        .filter(offer -> seen.add(offer.fix()))
                        .map(offer -> Map.entry(finding, offer)))
                .toList();
    }
}
