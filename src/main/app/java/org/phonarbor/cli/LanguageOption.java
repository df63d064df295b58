package org.phonarbor.cli;

import java.util.function.Supplier;
import org.phonarbor.message.Language;
import org.phonarbor.message.Messages;
import picocli.CommandLine.Option;

/** The language of what a command writes for people to read. */
final class LanguageOption {
    @Option(names = "--language", paramLabel = "en|ja")
    private Language language = Language.EN;

    <T> T during(Supplier<T> work) {
        Language before = Messages.language();
        Messages.speak(language);
        try {
            return work.get();
        } finally {
            Messages.speak(before);
        }
    }
}
