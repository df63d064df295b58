package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A yes-or-no question about a triphone's context: whether its name matches any of some HTK patterns. */
public final class Question {
    private final String name;
    private final List<String> patterns;
    private final Set<String> leftPhones = new LinkedHashSet<>();
    private final Set<String> rightPhones = new LinkedHashSet<>();
    private final List<String> otherPatterns = new ArrayList<>();

    /** A side of the centre phone. */
    public enum Side {
        LEFT,
        RIGHT
    }

    /** In a pattern, {@code *} stands for any text and {@code ?} for one character. */
    public Question(String name, List<String> patterns) {
        this.name = name;
        this.patterns = List.copyOf(patterns);
        for (String pattern : patterns) {
            Triphone parts = Triphone.parse(pattern);
            if (parts.centre().equals("*") && parts.right().isEmpty() && isLiteral(parts.left())) {
                leftPhones.add(parts.left());
            } else if (parts.centre().equals("*") && parts.left().isEmpty() && isLiteral(parts.right())) {
                rightPhones.add(parts.right());
            } else {
                otherPatterns.add(pattern);
            }
        }
    }

    /** Asks whether the neighbour on one side is among the phones. */
    public static Question about(Side side, String className, Collection<String> phones) {
        Stream<String> patterns = phones.stream().map(phone -> side == Side.LEFT ? phone + "-*" : "*+" + phone);
        return new Question((side == Side.LEFT ? "L_" : "R_") + className, patterns.toList());
    }

    public String name() {
        return name;
    }

    public List<String> patterns() {
        return patterns;
    }

    /** The phones that the question names outright on one side. */
    public Set<String> phones(Side side) {
        return Collections.unmodifiableSet(side == Side.LEFT ? leftPhones : rightPhones);
    }

    public boolean matches(Triphone triphone) {
        if (leftPhones.contains(triphone.left()) || rightPhones.contains(triphone.right())) {
            return true;
        }
        for (String pattern : otherPatterns) {
            if (matchesPattern(pattern, triphone.name())) {
                return true;
            }
        }
        return false;
    }

    /** Whether the question can say yes to any context made of these phones. */
    public boolean concerns(Set<String> phones) {
        return !otherPatterns.isEmpty()
                || !Collections.disjoint(leftPhones, phones)
                || !Collections.disjoint(rightPhones, phones);
    }

    /** This question with each phone that it names outright respelled. */
    public Question respelled(UnaryOperator<String> spelling) {
        return changed(
                name,
                leftPhones.stream().map(spelling).toList(),
                rightPhones.stream().map(spelling).toList());
    }

    /** This question with another name and other phones on each side. Its other patterns stay. */
    public Question changed(String newName, Collection<String> left, Collection<String> right) {
        List<String> all = new ArrayList<>(about(Side.LEFT, "", left).patterns);
        all.addAll(about(Side.RIGHT, "", right).patterns);
        all.addAll(otherPatterns);
        return new Question(newName, all);
    }

    private static boolean isLiteral(String phone) {
        // A lone "?" is the glottal stop of SAMPA far more often than "any one-letter phone".
        return !phone.isEmpty() && !phone.contains("*") && (!phone.contains("?") || phone.equals("?"));
    }

    /** Whether a whole text matches one of HTK's patterns. */
    public static boolean matchesPattern(String pattern, String text) {
        int p = 0;
        int t = 0;
        int star = -1;
        int resume = 0;
        while (t < text.length()) {
            if (p < pattern.length() && pattern.charAt(p) == '*') {
                star = p++;
                resume = t;
            } else if (p < pattern.length() && (pattern.charAt(p) == '?' || pattern.charAt(p) == text.charAt(t))) {
                p++;
                t++;
            } else if (star >= 0) {
                p = star + 1;
                t = ++resume;
            } else {
                return false;
            }
        }
        return pattern.substring(p).chars().allMatch(c -> c == '*');
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Question question && name.equals(question.name) && patterns.equals(question.patterns);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name + patterns;
    }
}
