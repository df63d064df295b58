package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Collects generated questions, leaving out any with the same patterns as an earlier one. */
public final class QuestionList {
    private final List<Question> questions = new ArrayList<>();
    private final Set<Set<String>> asked = new HashSet<>();
    private final Set<String> names = new HashSet<>();

    public void add(Question.Side side, String className, Collection<String> phones) {
        Question question = Question.about(side, className, phones);
        if (phones.isEmpty() || !asked.add(Set.copyOf(question.patterns()))) {
            return;
        }
        for (int n = 2; !names.add(question.name()); n++) {
            question = Question.about(side, className + "_" + n, phones);
        }
        questions.add(question);
    }

    /** Adds a question on each side for every single phone, and for silence. */
    public void addSingles(Collection<String> phones) {
        Stream.concat(phones.stream(), Stream.of(Phones.SILENCE)).forEach(phone -> {
            add(Question.Side.LEFT, phone, List.of(phone));
            add(Question.Side.RIGHT, phone, List.of(phone));
        });
    }

    public List<Question> toList() {
        return List.copyOf(questions);
    }
}
