package org.phonarbor.use;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.phonarbor.cache.Guessers;
import org.phonarbor.corpus.WordCheck;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.lexicon.Ambiguities;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.OptionalRules;
import org.phonarbor.lexicon.PhoneFit;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Spelling;
import org.phonarbor.lexicon.WordReader;
import org.phonarbor.lexicon.guess.UnknownWords;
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
            DictionaryFile read = DictionaryFile.read(file.get(), CorpusSettings.encodingOf(settings));
            read.findings().forEach(finding -> warnings.add(finding.problem().toString()));
            given = read.lexicon();
        }
        Set<String> phones = model.hmms().hmms().phones();
        boolean mayBorrow = !TrainingOptions.hasWholeWords(settings);
        PhoneFit fit = new PhoneFit(phones, given.labels(), mayBorrow);
        if (file.isPresent() && given.fittedBy(fit).phones().isEmpty()) {
            throw Problem.of("apply.otherPhones", String.join(" ", phones))
                    .in(file.get())
                    .toException();
        }
        boolean aligns = dictionary == Keys.ALIGN_DICTIONARY;
        if (aligns && file.isPresent()) {
            given = given.over(model.trained().dictionary(), UnknownWords.ENOUGH_WORDS);
        }
        Lexicon words =
                given.in(CorpusSettings.orthographyOf(settings)).fittedBy(fit).under(OptionalRules.NONE);
        Optional<WordReader> reader = TrainingOptions.reader(settings, phones);
        Optional<Spelling> spelling =
                TrainingOptions.spelling(settings, model.setup().pathOf(Keys.RULES));
        Optional<Project> project = model.setup().project();
        if (project.isPresent()) {
            words = new AddedPronunciations(project.get().folder()).applyTo(words, spelling, reader);
        }

        if (reader.isPresent() || Japanese.isWrittenIn(phones)) {
            words = words.readingWith(reader.orElseGet(() -> new Japanese(phones)), texts);
        }
        WordCheck.ofMarks(texts, words).forEach(problem -> warnings.add(problem.toString()));
        if (spelling.isPresent()) {
            words = spelling.get().complete(words, withinMarks(texts, words, inner -> true));
        } else if (settings.get(Keys.GUESS)) {
            // A mark that has no word of the dictionary in it is a noise, and not worth guessing.
            Lexicon listed = words;
            List<String> all = withinMarks(
                    texts, listed, inner -> !listed.read(inner).words().isEmpty());
            words = Guessers.completed(words, all, model.setup().cache(), progress.part(0, 0));
        }
        // Spelling may have brought the first labels, and with them their alphabet.
        fit = spelling.isPresent() ? new PhoneFit(phones, words.labels(), mayBorrow) : fit;
        warnings.addAll(lacking(words.fittedBy(fit), fit, texts));
        Optional<Path> rules = model.setup().pathOf(Keys.OPTIONAL_RULES).filter(any -> aligns && !texts.isEmpty());
        return new Vocabulary(CorpusSettings.underRules(words.fittedBy(fit), rules, settings), List.copyOf(warnings));
    }

    /** Some texts, and what stands in their marks, which may turn out to be words. */
    private static List<String> withinMarks(Collection<String> texts, Lexicon lexicon, Predicate<String> wanted) {
        List<String> all = new ArrayList<>(texts);
        texts.forEach(text ->
                Ambiguities.withinMarks(text, lexicon).stream().filter(wanted).forEach(all::add));
        return all;
    }

    /** Throws if a model has no words, with the reason if its project knows one. */
    static void requireAny(ReadyModel model) {
        if (model.trained().dictionary().written().isEmpty()) {
            model.setup().inputs().ifPresent(inputs -> InputException.throwIfAny(inputs.obstacles()));
            throw Problem.of("apply.noDictionary").toException();
        }
    }

    /**
     * Names the labels for which the model has no phone of the same sound. Of those that borrow one, only the used ones
     * count.
     */
    private static List<String> lacking(Lexicon lexicon, PhoneFit fit, Collection<String> texts) {
        List<String> warnings = new ArrayList<>();
        List<String> lost = lexicon.labels().stream()
                .filter(label -> fit.phoneOf(label).isEmpty() && !label.equals(Phones.CATCH_ALL))
                .map(Phones::written)
                .toList();
        if (!lost.isEmpty()) {
            warnings.add(Messages.get(
                    "apply.lacksPhones",
                    Messages.some(lost),
                    lexicon.written().size() - lexicon.words().size()));
        }
        SortedSet<String> borrowing = new TreeSet<>(lexicon.labels());
        borrowing.removeIf(label -> !fit.borrows(label));
        if (!borrowing.isEmpty() && !texts.isEmpty()) {
            Set<String> used = new HashSet<>();
            texts.forEach(text -> lexicon.wordsOf(text)
                    .forEach(word -> word.pronunciations().forEach(variant -> used.addAll(variant.labels()))));
            borrowing.retainAll(used);
        }
        if (!borrowing.isEmpty()) {
            warnings.add(Messages.get(
                    "apply.borrowsPhones",
                    Phones.written(borrowing.stream()
                            .map(label -> label + " → " + lexicon.phoneOf(label))
                            .collect(Collectors.joining(", ")))));
        }
        return warnings;
    }
}
