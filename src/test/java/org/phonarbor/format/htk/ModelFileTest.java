package org.phonarbor.format.htk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.State;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.train.BaumWelch;
import org.phonarbor.train.Example;
import org.phonarbor.train.FlatStart;
import org.phonarbor.train.Pruning;

class ModelFileTest {
    private static final Path NOWHERE = Path.of("model.mmf");
    private static final String SMALL = """
            ~o <VecSize> 1 <USER>
            ~h "a" <BeginHMM> <NumStates> 3 <State> 2 <NumMixes> 3
            <Mixture> 1 0.25 <Mean> 1 -1.0 <Variance> 1 2.0
            <Mixture> 3 0.75 <Mean> 1 1.0 <Variance> 1 4.0
            <TransP> 3 0 1 0 0 0.5 0.5 0 0 0 <EndHMM>
            """;

    @Property(tries = 40, seed = "1")
    void aModelWrittenAndReadScoresExactlyAlike(@ForAll long seed, @ForAll boolean binary) throws IOException {
        Random random = new Random(seed);
        AcousticModel model = RandomModels.model(random, 1 + random.nextInt(30));
        AcousticModel read = MmfReader.read(NOWHERE, bytesOf(model, binary));
        List<String> phones = RandomModels.transcript(random, 6);
        Features frames = RandomModels.frames(random, 50, model.dimension());
        ToDoubleFunction<AcousticModel> score = scored -> new BaumWelch(Pruning.NONE, new Workers(1))
                .score(scored, List.of(new Example("u", frames, scored.hmms().sequenceFor(phones))), Progress.NONE)
                .total();
        assertThat(score.applyAsDouble(read)).isNegative().isEqualTo(score.applyAsDouble(model));
        assertThat(bytesOf(read, binary)).isEqualTo(bytesOf(model, binary));
    }

    @Property(tries = 500, seed = "2")
    void textHoldsEveryFloatExactly(@ForAll long seed) throws IOException {
        float any = Float.intBitsToFloat(new Random(seed).nextInt());
        float mean = Float.isFinite(any) ? any : 1000;
        AcousticModel model =
                FlatStart.model(List.of("a"), new Gaussian(new float[] {mean}, new float[] {1}), 0.01, "USER");
        assertThat(MmfReader.read(NOWHERE, bytesOf(model, false))
                        .states()
                        .get(0)
                        .components()
                        .get(0)
                        .gaussian()
                        .mean(0))
                .isEqualTo(mean);
    }

    @Test
    void readsAnyKeywordCaseAndGapsInTheMixtures() {
        State state = MmfReader.read(NOWHERE, SMALL.getBytes(StandardCharsets.UTF_8))
                .states()
                .get(0);
        assertThat(state.components()).extracting(State.Component::weight).containsExactly(0.25f, 0.75f);
        assertThat(state.components().get(1).gaussian().normaliser())
                .isCloseTo(Math.log(2 * Math.PI * 4), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "4.0|-4.0|model.mmf:4: A variance",
                "0.75|0.5|sum to 0.75",
                "<Variance> 1 2.0|<InvCovar> 1 2.0|:3: Phonarbor does not support <INVCOVAR>",
                "<EndHMM>||ends where <ENDHMM>",
                "-1.0|abc|:3: a number is expected",
                "<NumStates> 3|<NumStates> 99999|from 3 to"
            })
    void explainsWhatIsWrongAndWhere(String good, String bad, String message) {
        byte[] damaged = SMALL.replace(good, bad == null ? "" : bad).getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> MmfReader.read(NOWHERE, damaged))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"binary/mono2sp.bin.mmf, binary/mono2sp.txt.mmf", "binary/tied.bin.mmf, cluster/tied.mmf"})
    void readsHtksBinaryModelsAsTheirTextTwins(String binary, String text) {
        ModelAssertions.assertClose(
                MmfReader.read(ReferenceData.htk(binary)), MmfReader.read(ReferenceData.htk(text)), 1e-5);
    }

    @Test
    void readsNamesAsHtkDoes() {
        assertThat(MlfFile.read(ReferenceData.htk("names/in.mlf")).get("names"))
                .containsExactly("a:", "two words", "single", "it's", "'em", "back\\slash", "あ", "い");
    }

    @Test
    void awkwardLabelsSurviveALabelFile(@TempDir Path folder) {
        Map<String, List<String>> labels = Map.of("a \"b\"/c.1", List.of("tʃ", "'a", "\"", "r\\", "2", ".", "{"));
        assertThat(MlfFile.read(TestFiles.text(folder.resolve("l.mlf"), MlfFile.toText(labels))))
                .isEqualTo(labels);
    }

    private static byte[] bytesOf(AcousticModel model, boolean binary) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (binary) {
            MmfWriter.writeBinary(model, out);
        } else {
            MmfWriter.writeText(model, out);
        }
        return out.toByteArray();
    }
}
