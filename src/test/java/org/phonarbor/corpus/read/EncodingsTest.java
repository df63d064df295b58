package org.phonarbor.corpus.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phonarbor.study.CorpusReading;
import org.phonarbor.testing.TestFiles;

class EncodingsTest extends CorpusTestBase {

    private static final Charset CENTRAL = Charset.forName("windows-1250");

    @Test
    void aGuessIsShownWithWordsAndTheSettingOverridesIt() {
        sounds("a.wav", "b.wav");
        TestFiles.bytes(file("a.txt"), "az első nő tegnap este a hűvös kertben olvasott".getBytes(CENTRAL));
        text("b.txt", "kávé");

        assertThat(read().get(0)).contains("első|nő");
        assertThat(findings()).contains("a.txt: This file is not Unicode", "ISO-8859-2", "első, nő, hűvös");
        assertThat(CorpusReading.of(inputs).describeEncodings())
                .singleElement()
                .asString()
                .contains("a.txt", "első");

        assertThat(read("corpus.encoding=windows-1252")).first().asString().contains("elsõ|nõ");
        assertThat(inputs.corpus().texts()).contains("kávé");
        assertThat(findings()).doesNotContain("guess");
    }

    @Test
    void filesOfOneWordAreJudgedTogether() {
        List<String> words = List.of("нет", "пока", "она", "стол", "новость", "просто", "поле", "работа", "что", "на");
        List<String> texts = IntStream.range(0, 100)
                .mapToObj(i -> words.get(i % words.size()))
                .toList();
        for (int i = 0; i < texts.size(); i++) {
            TestFiles.wav(file((100 + i) + ".wav"), TestFiles.sine(440, 5000, 0.5, RATE), RATE);
            TestFiles.bytes(file((100 + i) + ".lab"), texts.get(i).getBytes(Charset.forName("windows-1251")));
        }

        read();

        assertThat(inputs.corpus().texts()).isEqualTo(texts);
        assertThat(findings()).contains("100 files are not Unicode, and were read as windows-1251");
    }

    @Test
    void aDictionarysGuessIsShownToo() {
        sounds("a.wav");
        text("a.txt", "café");
        TestFiles.bytes(root.resolve("words.dict"), "café k a f e\n".getBytes(Charset.forName("windows-1252")));

        read();

        assertThat(CorpusReading.of(inputs).describeEncodings())
                .singleElement()
                .asString()
                .contains("words.dict", "windows-1252", "café");
    }
}
