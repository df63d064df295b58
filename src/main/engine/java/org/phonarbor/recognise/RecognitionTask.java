package org.phonarbor.recognise;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.apply.Vocabulary;
import org.phonarbor.decode.Grammar;
import org.phonarbor.decode.Recogniser;
import org.phonarbor.format.arpa.ArpaFile;
import org.phonarbor.lexicon.Bigram;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Trigrams;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.RecognitionOptions;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.Setup;

/**
 * What a model is asked to recognise.
 *
 * @param lexicon spells and pronounces the reference texts
 */
public record RecognitionTask(ReadyModel model, Grammar grammar, Lexicon lexicon, List<String> warnings) {

    private static final int SMALL_DICTIONARY = 1000;
    private static final int LARGE_SEARCH = 10_000;

    /** The task that the model's settings describe. */
    public static RecognitionTask of(ReadyModel model) {
        RecognitionOptions options = RecognitionOptions.of(model.settings());
        Grammar.Kind kind = options.grammar().orElseGet(() -> defaultKindOf(model.setup()));
        Vocabulary vocabulary = Vocabulary.of(model, Keys.TEST_DICTIONARY, List.of());
        List<Word> words = kind == Grammar.Kind.PHONES
                ? Grammar.phonesOf(model.model().hmms())
                : wordsOf(vocabulary.listed(model).lexicon(), model);
        List<String> warnings = new ArrayList<>(vocabulary.warnings());
        Optional<ArpaFile> language = languageOf(model.setup(), kind, words);
        language.filter(file -> file.order() > 3)
                .ifPresent(file -> warnings.add(Messages.get("recognise.onlyTrigrams", file.order())));
        Grammar grammar = new Grammar(
                kind,
                words,
                language.map(ArpaFile::model).orElse(null),
                language.map(ArpaFile::trigrams).orElse(Trigrams.NONE),
                options.optionalEdges());
        if (grammar.vocabulary().size() < words.size()) {
            warnings.add(Messages.get(
                    "recognise.notInLanguageModel",
                    words.size() - grammar.vocabulary().size(),
                    words.size()));
        }
        // With no dictionary, the texts of a phone task can only be phones.
        return new RecognitionTask(
                model,
                grammar,
                vocabulary.lexicon().phones().isEmpty() ? new Lexicon(words) : vocabulary.lexicon(),
                warnings);
    }

    private static List<Word> wordsOf(Lexicon lexicon, ReadyModel model) {
        Set<Word> own = model
                .setup()
                .inputs()
                .filter(inputs -> model.settings().get(Keys.OWN_WORDS)
                        && model.settings().isDefault(Keys.TEST_DICTIONARY)
                        && lexicon.words().size() > SMALL_DICTIONARY)
                .stream()
                .flatMap(inputs -> inputs.corpus().texts().stream())
                .flatMap(text -> lexicon.wordsOf(text).stream())
                .collect(Collectors.toSet());
        return lexicon.words().stream()
                .filter(word -> own.isEmpty() || own.contains(word))
                .toList();
    }

    /** How large the search is, and how to make a large one smaller. */
    public String describeSize() {
        int words = grammar.vocabulary().size();
        return Messages.get(
                words > LARGE_SEARCH ? "recognise.largeSearch" : "recognise.search",
                words,
                grammar.language() == null
                        ? 0
                        : grammar.language().bigrams().values().stream()
                                .mapToInt(Map::size)
                                .sum());
    }

    /** A bigram of the words or the phones of a project's training speech. Held-out speech has no part in it. */
    public static Bigram estimate(Variant variant, boolean ofPhones) {
        Lexicon lexicon = variant.inputs().lexicon();
        return estimate(
                variant,
                ofPhones,
                ofPhones
                        ? lexicon.phones()
                        : lexicon.words().stream().map(Word::spelling).toList());
    }

    private static Bigram estimate(Variant variant, boolean ofPhones, Collection<String> vocabulary) {
        Map<String, List<String>> labels = ofPhones ? variant.labels() : Map.of();
        Lexicon wanted = new Lexicon(
                vocabulary.stream().map(word -> new Word(word, List.of())).toList());
        List<List<String>> sentences = variant.inputs().training().stream()
                .map(entry -> ofPhones
                        ? labels.getOrDefault(entry.id(), List.of()).stream()
                                .filter(phone -> !Phones.isPause(phone) && !Phones.isDropped(phone))
                        : entry.words().stream()
                                .filter(word -> !word.isEvent()
                                        || wanted.find(word.spelling()).isPresent())
                                .map(word -> wanted.find(word.spelling())
                                        .orElse(word)
                                        .spelling()))
                .map(Stream::toList)
                .toList();
        return Bigram.estimate(sentences, vocabulary);
    }

    public boolean isOfPhones() {
        return grammar.kind() == Grammar.Kind.PHONES;
    }

    Recogniser recogniser(Grammar.Weights weights) {
        return new Recogniser(model.model(), grammar, weights);
    }

    Recogniser.Search searchWith(Recogniser recogniser, Progress progress) {
        RecognitionOptions options = RecognitionOptions.of(model.settings());
        return recogniser.newSearch(options.beams(), options.maxTokens(), progress);
    }

    /** One word from a list where every training utterance is one word, and else a loop. */
    private static Grammar.Kind defaultKindOf(Setup setup) {
        return setup.inputs().filter(ProjectInputs::hasOnlySingleWords).isPresent()
                ? Grammar.Kind.WORD
                : Grammar.Kind.LOOP;
    }

    private static Optional<ArpaFile> languageOf(Setup setup, Grammar.Kind kind, List<Word> words) {
        Optional<Path> file = setup.pathOf(Keys.LANGUAGE_MODEL);
        if (file.isPresent()) {
            ArpaFile arpa = ArpaFile.read(file.get(), CorpusSettings.encodingOf(setup.settings()));

            Lexicon known = new Lexicon(words);
            UnaryOperator<String> spelling =
                    word -> known.find(word).map(Word::spelling).orElse(word);
            Bigram language = arpa.model().respelled(spelling);
            if (words.stream().noneMatch(word -> language.has(word.spelling()))) {
                throw Problem.of("recognise.otherWords").in(file.get()).toException();
            }
            return Optional.of(new ArpaFile(language, arpa.trigrams().respelled(spelling), arpa.order()));
        }
        if (setup.settings().isDefault(Keys.LANGUAGE_MODEL)) {
            return Optional.empty();
        }
        Variant variant = setup.variant();
        if (variant == null) {
            throw Problem.of("recognise.noTrainingText").toException();
        }
        return Optional.of(new ArpaFile(
                estimate(
                        variant,
                        kind == Grammar.Kind.PHONES,
                        words.stream().map(Word::spelling).toList()),
                2));
    }
}
