package org.phonarbor.format.htk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
