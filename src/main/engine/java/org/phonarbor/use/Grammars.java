package org.phonarbor.use;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Grammar;
import org.phonarbor.format.arpa.ArpaFile;
import org.phonarbor.lexicon.Bigram;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Trigrams;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/** Builds what may be said, from a model's settings and its project's texts. */
public final class Grammars {
    private static final int SMALL_DICTIONARY = 1000;

    private Grammars() {}

    /** The grammar over a model's dictionary. What it had to leave out goes to {@code warnings}. */
    static Grammar of(ReadyModel model, List<String> warnings) {
        Settings settings = model.settings();
        Grammar.Kind kind = kindOf(model.setup());
        List<Word> words =
                kind == Grammar.Kind.PHONES ? Grammar.phonesOf(model.hmms().hmms()) : wordsOf(model);
        Optional<ArpaFile> language = languageOf(model.setup(), kind, words);
        language.filter(file -> file.order() > 3)
                .ifPresent(file -> warnings.add(Messages.get("recognise.onlyTrigrams", file.order())));
        boolean optionalEdges = settings.is(Keys.TEST_EDGES, Modes.TestEdges.AUTO)
                ? TrainingOptions.hasOptionalEdges(settings)
                : settings.is(Keys.TEST_EDGES, Modes.TestEdges.OPTIONAL);
        Trigrams trigrams = language.map(ArpaFile::trigrams).orElse(Trigrams.NONE);
        Grammar grammar = new Grammar(kind, words, language.map(ArpaFile::model).orElse(null), trigrams, optionalEdges);
        int lacking = words.size() - grammar.vocabulary().size();
        if (lacking > 0) {
            warnings.add(Messages.get("recognise.notInLanguageModel", lacking, words.size()));
        }
        return grammar;
    }

    /** Unless the settings say, it is one word from a list where every training utterance is one word. */
    static Grammar.Kind kindOf(Setup setup) {
        return switch (setup.settings().get(Keys.GRAMMAR)) {
            case AUTO ->
                setup.inputs().filter(TrainingInputs::hasOnlySingleWords).isPresent()
                        ? Grammar.Kind.WORD
                        : Grammar.Kind.LOOP;
            case LOOP -> Grammar.Kind.LOOP;
            case WORD -> Grammar.Kind.WORD;
            case PHONES -> Grammar.Kind.PHONES;
        };
    }

    private static List<Word> wordsOf(ReadyModel model) {
        Vocabulary.requireAny(model);
        Lexicon lexicon = model.trained().dictionary();
        Set<Word> own = new HashSet<>();
        if (model.settings().get(Keys.OWN_WORDS)
                && !model.settings().has(Keys.TEST_DICTIONARY)
                && lexicon.words().size() > SMALL_DICTIONARY) {
            model.setup()
                    .inputs()
                    .ifPresent(inputs -> inputs.corpus().texts().forEach(text -> own.addAll(lexicon.wordsOf(text))));
        }
        return lexicon.words().stream()
                .filter(word -> own.isEmpty() || own.contains(word))
                .toList();
    }

    /** A bigram of the words or the phones of a project's training speech. Held-out speech has no part in it. */
    public static Bigram estimate(Variant variant, boolean ofPhones) {
        Lexicon lexicon = variant.inputs().lexicon();
        return estimate(variant, ofPhones, ofPhones ? lexicon.phones() : Word.spellingsOf(lexicon.words()));
    }

    private static Bigram estimate(Variant variant, boolean ofPhones, Collection<String> vocabulary) {
        Map<String, List<String>> labels = ofPhones ? variant.labels() : Map.of();
        Lexicon wanted = new Lexicon(
                vocabulary.stream().map(word -> new Word(word, List.of())).toList());
        List<List<String>> sentences = new ArrayList<>();
        for (CheckedCorpus.Entry entry : variant.inputs().training()) {
            List<String> tokens = new ArrayList<>(labels.getOrDefault(entry.id(), List.of()));
            tokens.removeIf(phone -> Phones.isPause(phone) || Phones.isDropped(phone));
            for (Word word : ofPhones ? List.<Word>of() : entry.words()) {
                Optional<Word> listed = wanted.find(word.spelling());
                if (listed.isPresent() || !word.isEvent()) {
                    tokens.add(listed.orElse(word).spelling());
                }
            }
            sentences.add(tokens);
        }
        return Bigram.estimate(sentences, vocabulary);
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
        if (setup.settings().is(Keys.LANGUAGE_MODEL, Keys.NONE)) {
            return Optional.empty();
        }
        Variant variant = setup.variant()
                .orElseThrow(() -> Problem.of("recognise.noTrainingText").toException());
        Bigram estimated = estimate(variant, kind == Grammar.Kind.PHONES, Word.spellingsOf(words));
        return Optional.of(new ArpaFile(estimated, Trigrams.NONE, 2));
    }
}
