package org.phonarbor.use;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.phonarbor.cache.Guessers;
import org.phonarbor.corpus.WordCheck;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneMatcher;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Spelling;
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
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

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
    static Vocabulary of(ReadyModel model, Setting<String> dictionary, Collection<String> texts, Progress progress) {
        Settings settings = model.settings();
        List<String> warnings = new ArrayList<>();
        Lexicon given = model.trained().dictionary();
        // A project of whole words takes its words from its texts, but an imported model brings its own.
        boolean bringsWords = settings.has(Keys.IMPORTED) && TrainingOptions.hasWholeWords(settings);
        Optional<Path> file = model.setup()
                .pathOf(dictionary)
                .or(() -> model.setup().pathOf(Keys.DICTIONARY).filter(own -> bringsWords));
        if (file.isPresent()) {
            DictionaryFile read = DictionaryFile.read(file.get(), true, CorpusSettings.encodingOf(settings));
            read.findings().forEach(finding -> warnings.add(finding.problem().toString()));
            given = read.lexicon();
        }
        Lexicon words = given.in(CorpusSettings.orthographyOf(settings));
        Set<String> phones = model.hmms().hmms().phones();
        Optional<WordReader> reader = TrainingOptions.reader(settings, phones);
        Optional<Spelling> spelling =
                TrainingOptions.spelling(settings, model.setup().pathOf(Keys.RULES));
        Optional<Project> project = model.setup().project();
        if (project.isPresent()) {
            words = new AddedPronunciations(project.get().folder()).applyTo(words, spelling, reader);
        }
        words = fitted(words, phones, warnings);
        if (words.words().isEmpty() && !given.words().isEmpty()) {
            throw Problem.of("apply.otherPhones", String.join(" ", phones))
                    .in(file.orElse(null))
                    .toException();
        }
        if (reader.isPresent() || Japanese.isWrittenIn(phones)) {
            words = words.readingWith(reader.orElseGet(() -> new Japanese(phones)), texts);
        }
        WordCheck.ofMarks(texts, words).forEach(problem -> warnings.add(problem.toString()));
        if (spelling.isPresent()) {
            words = spelling.get().complete(words, texts);
        } else if (settings.get(Keys.GUESS)) {
            words = Guessers.completed(words, texts, model.setup().cache(), progress.part(0, 0));
        }
        return new Vocabulary(fitted(words, phones, warnings), List.copyOf(warnings));
    }

    /** Throws if a model has no words, with the reason if its project knows one. */
    static void requireAny(ReadyModel model) {
        if (model.trained().dictionary().words().isEmpty()) {
            model.setup().inputs().ifPresent(inputs -> InputException.throwIfAny(inputs.obstacles()));
            throw Problem.of("apply.noDictionary").toException();
        }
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
