package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Messages;

/** Columns, buttons and jobs take a message key, and a wrong one would show only when its page is opened. */
class MessageKeysTest {
    private static final Pattern CALL_WITH_KEYS = Pattern.compile(
            "(?:\\)\\s+\\.(?:text|number|badge)|Ui\\.command|Pickers\\.offOrOn|modelJobs\\.run)\\(((?:\\s*\"[^\"]*\",)+)");

    @Test
    void everyKeyThatAViewPassesHasItsText() throws IOException {
        try (Stream<Path> tree = Files.walk(Path.of("src/main/app/java/org/phonarbor/ui"))) {
            assertThat(tree.filter(Files::isRegularFile)
                            .flatMap(file ->
                                    CALL_WITH_KEYS.matcher(TextFile.read(file)).results())
                            .flatMap(call -> Stream.of(call.group(1).split("[\\s\",]+")))
                            .filter(text -> text.contains(".")))
                    .hasSizeGreaterThan(100)
                    .allMatch(Messages::has);
        }
    }
}
