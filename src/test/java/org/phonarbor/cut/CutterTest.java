package org.phonarbor.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.WavWriter;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.model.EnglishModel;
import org.phonarbor.model.StartModel;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.Spoilt;

/** Cuts joined recordings of AN4 with the shipped models, which have not heard them. */
class CutterTest {
    private static final int RATE = 16_000;
    private static final int SENTENCES = 39;

    @TempDir
    Path root;

    private final List<String> texts = new ArrayList<>();
    private final List<Double> starts = new ArrayList<>();
    private Audio joined;

    @BeforeEach
    void join() {
        List<Path> files = Folders.list(ReferenceData.path("corpora/an4/dev")).stream()
                .filter(Files::isDirectory)
                .flatMap(speaker -> Folders.list(speaker).stream())
                .filter(file -> file.toString().endsWith(".flac"))
                .limit(SENTENCES)
                .toList();
        FloatBuffer samples = FloatBuffer.allocate(300 * RATE);
        for (Path file : files) {
            Audio sound = Recording.glance(file, null).read();
            starts.add((double) samples.position() / RATE);
            IntStream.range(0, sound.length()).forEach(n -> samples.put(sound.sample(n)));
            texts.add(TextFile.read(Path.of(file.toString().replace(".flac", ".lab")))
                    .strip());
        }
        joined = new Audio(Arrays.copyOf(samples.array(), samples.position()), RATE);
    }

    @Test
    void aRightTextIsKeptWholeInHeavyNoiseAndEcho() {
        Random random = new Random(1);
        List<Piece> pieces = cut(Spoilt.noise(Spoilt.echo(joined, 0.8, 1, random), 5, 1, random), texts);

        assertThat(pieces)
                .hasSizeGreaterThan(5)
                .filteredOn(piece -> piece.kind() == Piece.Kind.UNSPOKEN)
                .isEmpty();
        assertThat(spokenWordsOf(pieces)).isEqualTo(TextFile.fields(String.join(" ", texts)));
    }

    @Test
    void aWrongPassageIsLaidOverTheSpeechAtItsPlace() {
        List<String> changed = new ArrayList<>(texts);
        for (int n = 13; n < 21; n++) {
            changed.set(
                    n, "WELCOME MORNING ".repeat(TextFile.fields(texts.get(n)).size() / 4 + 1));
        }
        List<Piece> pieces = cut(joined, changed);

        assertThat(spokenWordsOf(pieces)).isEqualTo(TextFile.fields(String.join(" ", changed)));
        assertThat(pieces)
                .filteredOn(piece -> piece.text().contains("WELCOME"))
                .allMatch(piece -> piece.end() > starts.get(13) * RATE && piece.start() < starts.get(21) * RATE);
    }

    @Test
    void speechThatTheTextLacksIsStillAGap() {
        List<String> fewer = new ArrayList<>(texts);
        fewer.subList(13, 21).clear();

        assertThat(cut(joined, fewer))
                .filteredOn(piece -> piece.kind() != Piece.Kind.SPOKEN)
                .singleElement()
                .satisfies(gap -> assertThat(new double[] {(double) gap.start() / RATE, (double) gap.end() / RATE})
                        .containsExactly(new double[] {starts.get(13), starts.get(21)}, within(2.0)));
    }

    /** Each pause is lengthened by a second, and holds the speech of another place, backwards and 20 dB down. */
    @Test
    void aSecondVoiceInThePausesDrawsNoWordsWhereNoModelIsGiven() {
        FloatBuffer samples = FloatBuffer.allocate(joined.length() + SENTENCES * RATE);
        List<Long> pauses = new ArrayList<>();
        for (int n = 0; n < SENTENCES; n++) {
            int other = (int) ((starts.get((n + 20) % (SENTENCES - 1)) + 1.5) * RATE);
            pauses.add((long) samples.position() + RATE / 2);
            IntStream.range(0, RATE).forEach(k -> samples.put(0.1f * joined.sample(other - k)));
            int end = n + 1 < SENTENCES ? (int) (starts.get(n + 1) * RATE) : joined.length();
            IntStream.range((int) (starts.get(n) * RATE), end).forEach(k -> samples.put(joined.sample(k)));
        }
        Utterance whole = utteranceOf(new Audio(samples.array(), RATE), texts);
        Lexicon lexicon = EnglishModel.read().model().dictionary();

        List<Piece> pieces = new FirstModel(
                        StartModel.forCutting(),
                        PhoneMap.of(lexicon.phones(), ""),
                        lexicon,
                        TrainingOptions.pruning(Settings.DEFAULTS),
                        Workers.allCores())
                .cutterFor(List.of(whole), List.of(), none -> List.of(), Progress.NONE)
                .cutIfAble(whole, whole::read, Progress.NONE);

        for (int n = 1; n < SENTENCES; n++) {
            long pause = pauses.get(n);
            assertThat(spokenWordsOf(pieces.stream()
                            .filter(piece -> piece.start() < pause)
                            .toList()))
                    .isEqualTo(TextFile.fields(String.join(" ", texts.subList(0, n))));
        }
    }

    private Utterance utteranceOf(Audio sound, List<String> sentences) {
        Path file = root.resolve("talk.wav");
        WavWriter.write(file, sound);
        Transcript text = new Transcript(String.join(" ", sentences), root.resolve("talk.txt"), 1);
        return Utterance.whole("talk", Recording.glance(file, null), "", text);
    }

    private List<Piece> cut(Audio sound, List<String> sentences) {
        Utterance whole = utteranceOf(sound, sentences);
        TrainedModel english = EnglishModel.read().model();
        return new Cutter(english.hmms(), english.analysis(), english.dictionary())
                .cutIfAble(whole, whole::read, Progress.NONE);
    }

    private static List<String> spokenWordsOf(List<Piece> pieces) {
        return pieces.stream()
                .filter(piece -> piece.kind() == Piece.Kind.SPOKEN)
                .flatMap(piece -> TextFile.fields(piece.text()).stream())
                .toList();
    }
}
