package org.phonarbor.recipe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Finding;
import org.phonarbor.format.htk.QuestionFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.PhoneAlphabet;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Question;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.tying.ClusteredQuestions;

/**
 * The questions that a project's trees may ask.
 *
 * @param questions empty when they are to be made by clustering, which needs a trained model
 * @param origin where they come from, in the user's words
 */
public record QuestionSource(List<Question> questions, String origin) {

    public static QuestionSource of(
            Settings settings, Optional<Path> file, Set<String> phones, List<Finding> findings) {
        if (file.isPresent()) {
            return new QuestionSource(fromFile(file.get(), phones, findings), Folders.nameOf(file.get()));
        }
        if (settings.get(Keys.QUESTIONS).equals(Keys.JAPANESE)) {
            return new QuestionSource(Japanese.questions(), Messages.get("project.questions.japanese"));
        }
        Optional<PhoneAlphabet> alphabet =
                settings.is(Keys.QUESTIONS, Keys.AUTOMATIC) ? PhoneAlphabet.of(phones) : Optional.empty();
        return alphabet.map(known -> new QuestionSource(
                        known.questionsFor(phones), Messages.get(Messages.keyOf("project.questions", known))))
                .orElseGet(QuestionSource::clustered);
    }

    /** A file's questions, fitted to a phone set. */
    public static List<Question> read(Path file, Set<String> phones) {
        return fromFile(file, phones, new ArrayList<>());
    }

    public static QuestionSource clustered() {
        return new QuestionSource(List.of(), Messages.get("project.questions.clustered"));
    }

    /** The questions for the trees of an untied triphone model. */
    public List<Question> resolve(AcousticModel untied, float[] occupancy) {
        return questions.isEmpty() ? ClusteredQuestions.from(untied, occupancy) : questions;
    }

    private static List<Question> fromFile(Path file, Set<String> phones, List<Finding> findings) {
        Set<String> contexts = new TreeSet<>(phones);
        contexts.add(Phones.SILENCE);
        List<Question> questions = inCaseOf(contexts, QuestionFile.read(file));
        if (phones.isEmpty()) {
            return questions;
        }
        if (questions.stream().noneMatch(question -> question.concerns(phones))) {
            throw Problem.of("finding.noUsefulQuestion").in(file).toException();
        }
        questions.stream()
                .filter(question -> !question.concerns(contexts))
                .forEach(question -> findings.add(new Finding(
                        Finding.Kind.UNUSED_QUESTION,
                        question.name(),
                        Problem.of("finding.unusedQuestion", question.name()).in(file))));
        return questions;
    }

    /** Fits a file that is in another letter case altogether. In any other file, case tells phones apart: n and N. */
    private static List<Question> inCaseOf(Set<String> contexts, List<Question> questions) {
        Set<String> spoken =
                contexts.stream().filter(phone -> !Phones.isPause(phone)).collect(Collectors.toSet());
        Map<String, String> spellings = new HashMap<>();
        contexts.forEach(phone -> spellings.put(phone.toLowerCase(Locale.ROOT), phone));
        boolean sameCase = questions.stream()
                .flatMap(question ->
                        Arrays.stream(Question.Side.values()).flatMap(side -> question.phones(side).stream()))
                .anyMatch(spoken::contains);
        UnaryOperator<String> respell = phone -> sameCase && !phone.equals("SIL")
                ? phone
                : spellings.getOrDefault(phone.toLowerCase(Locale.ROOT), phone);
        return questions.stream().map(question -> question.respelled(respell)).toList();
    }
}
