package org.phonarbor.format.htk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.Pauses;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;
import org.phonarbor.testing.Htk;
import org.phonarbor.testing.HtkUtterances;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;

/** Models that HHEd has tied or cut into streams score as they do in HVite. */
class SharedModelTest {
    private static final String UTTERANCE = "an115-mdcs2-b";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SS 2",
                "SS 3",
                "JO 16 2.0|TI mix {*.state[2-4].mix}|HK TIEDHS",
                "TI var {(aa,ae).state[2].mix[1].cov}|TI mu {(aa,ae).state[3].mix[1].mean}|TI one {(b,d).state[2].mix[1]}|TI t {(b,d).transP}"
            })
    void likelihoodIsHtks(String edits) throws IOException, InterruptedException {
        Htk.assumeInstalled();
        Path htk = ReferenceData.htk("");
        Path edit = TestFiles.text(folder.resolve("edit.hed"), edits.replace('|', '\n') + "\n");
        for (String form : List.of("", " -B")) {
            Htk.run(
                    htk,
                    "HHEd" + form + " -H binary/mono2sp.txt.mmf -w " + folder.resolve("edited") + " " + edit
                            + " data/monophones");
            String report = Htk.run(
                    htk,
                    "HVite -T 1 -c 1000 -a -C data/config.train -I data/phones.mlf -H " + folder.resolve("edited")
                            + " -i " + folder.resolve("out.mlf") + " align/phones.dict data/monophones data/mfc/"
                            + UTTERANCE + ".mfc");
            assertThat(likelihoodOf(MmfReader.read(folder.resolve("edited"))))
                    .isCloseTo(Double.parseDouble(report.replaceFirst("(?s).*\\[Ac=(\\S+).*", "$1")), within(0.2));
        }
    }

    @Test
    void macrosAndModelsMayLieInSeveralFilesInAnyLetterCase() throws IOException {
        AcousticModel whole = RandomModels.model(new Random(1), 3);
        String text = textOf(whole);
        text = Pattern.compile("<[A-Z]+>")
                .matcher(text)
                .replaceAll(keyword -> keyword.group().toLowerCase(Locale.ROOT));
        int models = text.indexOf("~h");
        ModelAssertions.assertClose(
                MmfReader.read(
                        List.of(
                                TestFiles.text(folder.resolve("macros"), text.substring(0, models)),
                                TestFiles.text(folder.resolve("hmmdefs"), text.substring(models))),
                        List::of),
                whole,
                0);
    }

    @ParameterizedTest
    @CsvSource({"<DIAGC>, <FULLC>, <FULLC>", "<VARIANCE> 3, <INVCOVAR> 3, <INVCOVAR>", "~h, ~a, ~a"})
    void whatIsNotSupportedIsNamed(String usual, String other, String named) throws IOException {
        String text = textOf(RandomModels.model(new Random(1), 3));
        Path file = TestFiles.text(
                folder.resolve("hmmdefs"),
                text.substring(0, text.lastIndexOf(usual))
                        + other
                        + text.substring(text.lastIndexOf(usual) + usual.length()));
        assertThatThrownBy(() -> MmfReader.read(file)).hasMessageContainingAll("hmmdefs:", "does not support " + named);
    }

    private static String textOf(AcousticModel model) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MmfWriter.writeText(model, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    private static double likelihoodOf(AcousticModel model) {
        List<Word> phones = MlfFile.read(ReferenceData.htk("data/phones.mlf")).get(UTTERANCE).stream()
                .map(phone -> new Word(phone, List.of(Pronunciation.of(phone))))
                .toList();
        return new Aligner(model, List.of(1e5), Pauses.NONE, Progress.NONE)
                .align(phones, HtkUtterances.features(UTTERANCE)).orElseThrow().phones().stream()
                        .mapToDouble(Alignment.PhoneSpan::score)
                        .sum();
    }
}
