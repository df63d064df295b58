package org.phonarbor.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Setting.Domain;
import org.phonarbor.settings.Setting.Form;
import org.phonarbor.settings.Setting.Scope;

/** Makes settings of each form, and remembers them in the order in which they were declared. */
final class Declarations {
    private final List<Setting<?>> declared = new ArrayList<>();

    List<Setting<?>> all() {
        return Collections.unmodifiableList(declared);
    }

    Setting<Integer> whole(String key, int baseline, int least, int most, Scope scope) {
        Function<String, Optional<Integer>> parser = text -> within(text, least, most)
                .filter(value -> value == Math.rint(value))
                .map(Double::intValue);
        Supplier<String> allowed = () -> range("project.wholeRange", least, most);
        Function<String, Optional<String>> hint =
                text -> nearest(text, least, most).map(Math::rint).map(Decimals::plain);
        return add(key, Integer.class, baseline, scope, new Domain<>(Form.NUMBER, List.of(), allowed, parser, hint));
    }

    Setting<Double> number(String key, double baseline, double least, double most, Scope scope) {
        Supplier<String> allowed = () -> range("project.numberRange", least, most);
        Function<String, Optional<Double>> parser = text -> within(text, least, most);
        Function<String, Optional<String>> hint =
                text -> nearest(text, least, most).map(Decimals::plain);
        return add(key, Double.class, baseline, scope, new Domain<>(Form.NUMBER, List.of(), allowed, parser, hint));
    }

    /** A number, or {@code auto}, which leaves the choice to the program and is empty. */
    Setting<OptionalDouble> numberOrAuto(String key, OptionalDouble baseline, double least, double most, Scope scope) {
        List<String> auto = List.of(Keys.AUTOMATIC);
        Supplier<String> allowed =
                () -> Messages.get("project.or", range("project.numberRange", least, most), Keys.AUTOMATIC);
        Function<String, Optional<OptionalDouble>> parser =
                text -> among(text, auto).isPresent()
                        ? Optional.of(OptionalDouble.empty())
                        : within(text, least, most).map(OptionalDouble::of);
        Function<String, Optional<String>> hint =
                text -> nearest(text, least, most).map(Decimals::plain);
        return add(key, OptionalDouble.class, baseline, scope, new Domain<>(Form.TEXT, auto, allowed, parser, hint));
    }

    Setting<Boolean> flag(String key, boolean baseline, Scope scope) {
        List<String> words = List.of("true", "false");
        Function<String, Optional<Boolean>> parser = text -> among(text, words).map(Boolean::valueOf);
        return add(key, Boolean.class, baseline, scope, new Domain<>(Form.FLAG, words, () -> oneOf(words), parser));
    }

    <E extends Enum<E>> Setting<E> choice(String key, E baseline, Scope scope) {
        Class<E> type = baseline.getDeclaringClass();
        List<E> values = List.of(type.getEnumConstants());
        List<String> words = values.stream().map(Messages::idOf).toList();
        Function<String, Optional<E>> parser = text -> among(text, words).map(word -> values.get(words.indexOf(word)));
        return add(key, type, baseline, scope, new Domain<>(Form.CHOICE, words, () -> oneOf(words), parser));
    }

    /** A choice with more values than can be offered: {@code parser} takes them all, and a message describes them. */
    Setting<String> openChoice(
            String key, List<String> offered, String allowed, Function<String, Optional<String>> parser, Scope scope) {
        Domain<String> domain = new Domain<>(Form.CHOICE, offered, () -> Messages.get(allowed, offered.get(0)), parser);
        return add(key, String.class, offered.get(0), scope, domain);
    }

    /** Text that {@code normalise} checks, throwing its own problem, and puts into its usual form. */
    Setting<String> text(String key, String baseline, UnaryOperator<String> normalise, Scope scope) {
        Supplier<String> allowed = () -> Messages.get("setting." + key + ".allowed");
        Function<String, Optional<String>> parser = text -> Optional.of(normalise.apply(text));
        return add(key, String.class, baseline, scope, new Domain<>(Form.TEXT, List.of(), allowed, parser));
    }

    /** A path, or one of some words; the first word, if there is one, is the baseline. */
    Setting<String> path(String key, Form form, List<String> words, Scope scope) {
        Supplier<String> description = () -> words.isEmpty()
                ? Messages.get("project.aPath")
                : Messages.get("project.aPathOr", String.join(", ", words));
        Predicate<String> isAllowed = path -> isPath(path) && (words.isEmpty() || !path.isEmpty());
        Function<String, Optional<String>> parser =
                text -> among(text, words).or(() -> Optional.of(text).filter(isAllowed));
        String baseline = words.isEmpty() ? "" : words.get(0);
        return add(key, String.class, baseline, scope, new Domain<>(form, words, description, parser));
    }

    private static boolean isPath(String text) {
        try {
            return Path.of(text).getNameCount() >= 0;
        } catch (InvalidPathException impossible) {
            return false;
        }
    }

    private <T> Setting<T> add(String key, Class<T> type, T baseline, Scope scope, Domain<T> domain) {
        Setting<T> setting = new Setting<>(key, type, baseline, scope, domain);
        declared.add(setting);
        return setting;
    }

    private static Optional<Double> within(String text, double least, double most) {
        return Decimals.parse(text).stream()
                .filter(value -> value >= least && value <= most)
                .mapToObj(value -> value + 0.0)
                .findFirst();
    }

    /**
     * The allowed number nearest to a typed one. A comma is taken for a decimal point, unless it may mark thousands.
     */
    private static Optional<Double> nearest(String text, double least, double most) {
        String number = text.matches("[1-9]\\d{0,2}(,\\d{3}){1,3}") ? text.replace(",", "") : text.replace(',', '.');
        return Decimals.parse(number).stream()
                .mapToObj(value -> Math.max(least, Math.min(most, value)))
                .findFirst();
    }

    static Optional<String> among(String text, List<String> words) {
        return words.stream().filter(text::equalsIgnoreCase).findFirst();
    }

    private static String range(String message, double least, double most) {
        return Messages.get(message, Decimals.plain(least), Decimals.plain(most));
    }

    private static String oneOf(List<String> words) {
        return Messages.get("project.oneOf", String.join(", ", words));
    }
}
