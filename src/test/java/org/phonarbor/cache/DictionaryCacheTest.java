package org.phonarbor.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.testing.TestFiles;

class DictionaryCacheTest {
    @TempDir
    Path folder;

    @Test
    void theKeptFormGivesTheFilesWordsAndFollowsAChangeOfTheSameSizeAndTime() throws IOException {
        String lines = IntStream.range(0, 12_000)
                .mapToObj(n -> "word" + n + " W ER1 D\nword" + n + "(2) W AO0 D\n")
                .collect(Collectors.joining());
        Path file = TestFiles.text(folder.resolve("words.dict"), lines);
        Cache cache = new Cache(folder.resolve("cache"));
        Lexicon parsed = DictionaryFile.read(file).lexicon();

        DictionaryCache.read(file, null, cache);
        assertThat(Folders.list(cache.folder().resolve("dictionaries"))).hasSize(1);
        Lexicon kept = DictionaryCache.read(file, null, cache).lexicon();

        assertThat(List.copyOf(kept.words())).isEqualTo(List.copyOf(parsed.words()));
        assertThat(List.copyOf(kept.original())).isEqualTo(List.copyOf(parsed.words()));
        assertThat(kept.find("WORD7").orElseThrow().pronunciations())
                .containsExactly(Pronunciation.of("W", "ER1", "D"), Pronunciation.of("W", "AO0", "D"));
        assertThat(DictionaryCache.read(file, null, cache).lexicon().phones()).contains("ER1");

        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(TestFiles.text(file, lines.replaceFirst("W ER1 D", "B ER1 D")), time);
        assertThat(DictionaryCache.read(file, null, cache).lexicon().phones()).contains("B");

        TestFiles.text(file, lines + "lonely\n");
        for (int reading = 0; reading < 2; reading++) {
            assertThat(DictionaryCache.read(file, null, cache).findings()).hasSize(1);
        }
    }
}
