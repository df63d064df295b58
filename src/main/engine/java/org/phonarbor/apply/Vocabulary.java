package org.phonarbor.apply;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.phonarbor.cache.Guessers;
import org.phonarbor.corpus.WordCheck;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.io.UserFolder;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneMatcher;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.WordReader;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.use.ReadyModel;

/**
 * The words that a model can say, in its own phones.
 *
 * @param warnings what had to be left out
 */
public record Vocabulary(Lexicon lexicon, List<String> warnings) {
    private static final int PHONES_NAMED = 8;

    /**
     * Takes the dictionary that a setting names or else the model's own, with the project's added pronunciations. A
     * model that spells, reads or guesses its words also gets those of {@code texts}.
     */
    public static Vocabulary of(ReadyModel ready, Setting<String> dictionary, Collection<String> texts) {
        List<String> warnings = new ArrayList<>();
        Lexicon lexicon = ready.dictionary();
        Optional<Path> file = ready.setup().pathOf(dictionary);
        if (file.isPresent()) {
            DictionaryFile read = DictionaryFile.read(file.get(), true, CorpusSettings.encodingOf(ready.settings()));
            read.findings().forEach(finding -> warnings.add(finding.problem().toString()));
            lexicon = read.lexicon();
        }
        Lexicon own = lexicon.in(CorpusSettings.orthographyOf(ready.settings()));
        Set<String> phones = ready.model().hmms().phones();
        Lexicon listed = fitted(
                ready.setup()
                        .project()
                        .map(project -> new AddedPronunciations(project.folder()).applyTo(own))
                        .orElse(own),
                phones,
                warnings);
        if (listed.words().isEmpty() && !lexicon.words().isEmpty()) {
            throw Problem.of(
                            "apply.otherPhones",
                            String.join(" ", ready.model().hmms().phones()))
                    .in(file.orElse(null))
                    .toException();
        }
        Lexicon read = TrainingOptions.reader(ready.settings(), phones)
                .or(() -> Optional.<WordReader>of(new Japanese(phones)).filter(reader -> Japanese.isWrittenIn(phones)))
                .map(reader -> listed.readingWith(reader, texts))
                .orElse(listed);
        WordCheck.ofMarks(texts, read).forEach(problem -> warnings.add(problem.toString()));
        return new Vocabulary(
                fitted(
                        TrainingOptions.spelling(ready.settings(), ready.setup().pathOf(Keys.RULES))
                                .map(spelling -> spelling.complete(read, texts))
                                .orElseGet(() -> ready.settings().get(Keys.GUESS)
                                        ? Guessers.completed(
                                                read,
                                                texts,
                                                ready.setup()
                                                        .project()
                                                        .map(Project::cache)
                                                        .orElseGet(UserFolder::cache),
                                                Progress.NONE)
                                        : read),
                        phones,
                        warnings),
                List.copyOf(warnings));
    }

    /** Throws if there are no words, with the reason if the project knows one. */
    public Vocabulary listed(ReadyModel ready) {
        if (lexicon.words().isEmpty()) {
            ready.setup().inputs().ifPresent(inputs -> InputException.throwIfAny(inputs.obstacles()));
            throw Problem.of("apply.noDictionary").toException();
        }
        return this;
    }

    private static Lexicon fitted(Lexicon lexicon, Set<String> phones, List<String> warnings) {
        if (phones.containsAll(lexicon.phones())) {
            return lexicon;
        }
        PhoneMatcher matcher = new PhoneMatcher(phones);
        Lexicon kept = matcher.fit(lexicon);
        List<String> lacking = lexicon.phones().stream()
                .filter(phone -> matcher.find(phone).isEmpty() && !phone.equals(Phones.CATCH_ALL))
                .map(Phones::written)
                .toList();
        if (!lacking.isEmpty()) {
            warnings.add(Messages.get(
                    "apply.lacksPhones",
                    String.join(" ", lacking.subList(0, Math.min(PHONES_NAMED, lacking.size())))
                            + (lacking.size() > PHONES_NAMED ? " …" : ""),
                    lexicon.words().size() - kept.words().size()));
        }
        return kept;
    }
}
