package org.phonarbor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.testing.TestFiles;

class TextFileTest {
    private static final String JAPANESE = "あらゆる現実をすべて自分のほうへねじ曲げたのだ\n一週間ばかりニューヨークを取材した\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false"
    })
    void readsWesternText(String charset, boolean mark) {
        byte[] bytes = ((mark ? "\uFEFF" : "") + "un café s’il vous plaît\r\nmerci\rbien\n")
                .getBytes(Charset.forName(charset));
        assertThat(TextFile.lines(TestFiles.bytes(folder.resolve("a"), bytes)))
                .containsExactly("un café s’il vous plaît", "merci", "bien");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Shift_JIS", "EUC-JP", "UTF-16"})
    void readsJapaneseText(String charset) {
        assertThat(TextFile.read(TestFiles.bytes(folder.resolve("a"), JAPANESE.getBytes(Charset.forName(charset)))))
                .isEqualTo(JAPANESE);
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1250, az első nő tegnap este a hűvös kertben olvasott",
        "windows-1254, bugün hava çok güzel ve dışarı çıktık ağaç",
        "windows-1251, вчера вечером мы долго гуляли по старому городу",
        "KOI8-R, вчера вечером мы долго гуляли по старому городу",
        "GBK, 我们昨天晚上在学校的图书馆里看了一个小时的书，然后一起回家了。",
        "Big5, 我們昨天晚上在學校的圖書館裡看了一個小時的書，然後一起回家了。",
        "EUC-KR, 우리는 어제 저녁에 학교 도서관에서 한 시간 동안 책을 읽고 집에 갔습니다",
        "Shift_JIS, あい",
        "windows-1252, été",
        "UTF-8, Ã©"
    })
    void readsALineInItsUsersEncoding(String charset, String line) {
        assertThat(TextFile.read(TestFiles.bytes(folder.resolve("a"), line.getBytes(Charset.forName(charset)))))
                .isEqualTo(line);
    }

    @Test
    void damagedUtf8IsNotTakenForAnotherEncoding() {
        byte[] bytes =
                "zażółć gęślą jaźń, powiedział nie po raz pierwszy\n".repeat(5).getBytes(StandardCharsets.UTF_8);
        bytes[0] = (byte) 0xe9;

        assertThatThrownBy(() -> TextFile.read(TestFiles.bytes(folder.resolve("a"), bytes)))
                .hasMessageContaining("Save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, ISO-8859-2", "ISO-8859-2, ISO-8859-2"})
    void xmlIsInItsDeclaredEncodingUnlessItIsUtf8(String real, String declared) {
        String text = "<?xml version=\"1.0\" encoding=\"" + declared + "\"?><a>nő</a>";

        assertThat(XmlFile.textOf(TestFiles.bytes(folder.resolve("a"), text.getBytes(Charset.forName(real))), null))
                .isEqualTo(text);
    }

    @Test
    void twoStrayQuotesDoNotJoinTheirRows() {
        Path file = TestFiles.text(folder.resolve("t"), "file\ttext\na\t\"one\nb\ttwo\"\n");

        assertThat(Table.read(file, List.of("file", "text")).rows())
                .extracting(row -> row.get("text"))
                .containsExactly("\"one", "two\"");
    }

    @Test
    void rowsForASpreadsheetKeepTheirCellsAndRunNoFormula() {
        assertThat(SheetWriter.toText(List.of(List.of("=1+2", "a\tb", -0.5, Double.NaN))))
                .isEqualTo("'=1+2\t\"a\tb\"\t-0.5\t\n");
    }

    @Test
    void aStoredTableQuotesOnlyWhatWouldBeMisread() {
        List<List<String>> rows = List.of(List.of("", "\"a"), List.of("!x", "say \"hi\""));

        String text = Table.toText(List.of("p", "q"), rows);

        assertThat(text).isEqualTo("p\tq\n\t\"\"\"a\"\n!x\tsay \"hi\"\n");
        assertThat(Table.read(TestFiles.text(folder.resolve("t"), text), List.of("p", "q"))
                        .rows())
                .map(row -> List.of(row.get("p"), row.get("q")))
                .isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource({"GBK, 耳口汲傈", "EUC-KR, 들젱", "windows-1251, Резаве"})
    void aFewLettersOfAnotherScriptAreRefusedAndNotMisread(String charset, String word) {
        Path file = TestFiles.bytes(
                folder.resolve("a"),
                ("please enter your number followed by " + word).getBytes(Charset.forName(charset)));
        assertThatThrownBy(() -> TextFile.read(file)).hasMessageContaining("Save the file as UTF-8");
    }

    @Test
    void aStrayZeroDoesNotMakeATextWide() {
        Path file = TestFiles.text(folder.resolve("a"), "one\ntwo\0\nsix\nten \n");
        assertThatThrownBy(() -> TextFile.read(file)).hasMessageContaining("not a text file");
    }

    @Test
    void refusesBinaryDataByName() {
        Path file = TestFiles.bytes(folder.resolve("a.lab"), new byte[] {1, 0, 0, 7, 0, 0, 9});
        assertThatThrownBy(() -> TextFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.lab", "not a text file");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file\ttext\na.wav\tone, two\n",
                "My corpus\n\nFile;TEXT;\n;;\na.wav; one, two ;\n",
                "\"text\",\"file\"\n\"one, two\",a.wav\n"
            })
    void readsTablesWithAnySeparator(String content) {
        Table table = Table.read(TestFiles.text(folder.resolve("t"), content), List.of("file", "text"));
        assertThat(table.rows()).singleElement().satisfies(row -> {
            assertThat(List.of(row.get("file"), row.get("text"))).containsExactly("a.wav", "one, two");
            assertThat(row.line()).isEqualTo(content.lines().count());
        });
    }

    @Test
    void aStrayQuoteOrSeparatorNeverSwallowsText() {
        Table table = Table.read(
                TestFiles.text(folder.resolve("t"), "file\ttext\na\t\"well\nb\tone\ttwo\nc\tfine\n"),
                List.of("file", "text"));
        assertThat(table.rows()).extracting(row -> row.get("text")).containsExactly("\"well", "fine");
        assertThat(table.problems()).extracting(Problem::line).containsExactly(3);
    }

    @Test
    void aFailedWriteKeepsTheOldFileAndLeavesNothingBehind() {
        Path file = TestFiles.text(folder.resolve("model"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("No space left");
        assertThat(file).hasContent("old");
        assertThat(Folders.list(folder)).containsExactly(file);
    }
}
