package org.phonarbor.format.htk;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Problem;

/**
 * What Phonarbor takes from a script of HTK's HHEd, apart from its questions.
 *
 * @param minOccupancy from RO
 * @param thresholds from each TB
 * @param mixtures from each MU; one that adds Gaussians is negative
 * @param others the commands that were passed over
 * @param targets for each MU, the states that it names: a centre phone or a star, a space, and the state's number
 */
public record EditScript(
        boolean hasQuestions,
        OptionalDouble minOccupancy,
        List<Double> thresholds,
        List<Integer> mixtures,
        SortedSet<String> others,
        List<Set<String>> targets) {
    /**
     * Commands that are ignored without a warning: they only trace, or load and store what Phonarbor keeps by itself.
     */
    private static final Set<String> HOUSEKEEPING = Set.of("TR", "LS", "ST", "LT", "CO", "AU", "UF", "SH");

    private static final Pattern ITEM =
            Pattern.compile("(?i)(\\([^()]*\\)|(?<![^\\s,{}()])[^\\s,{}()]{1,500})\\.state\\[([^\\]]{0,500})]");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,2})(?:\\s*-\\s*(\\d{1,2}))?");

    public static EditScript read(Path file) {
        List<Set<String>> targets = new ArrayList<>();
        boolean questions = false;
        OptionalDouble minOccupancy = OptionalDouble.empty();
        List<Double> thresholds = new ArrayList<>();
        List<Integer> mixtures = new ArrayList<>();
        SortedSet<String> others = new TreeSet<>();
        List<String> lines = TextFile.lines(file);
        for (int index = 0; index < lines.size(); index++) {
            List<String> fields = TextFile.fields(lines.get(index).replace("{", " {"));
            String command = fields.isEmpty() ? "" : fields.get(0).toUpperCase(Locale.ROOT);
            double number = fields.size() > 1 ? Decimals.parse(fields.get(1)).orElse(-1) : -1;
            if (number < 0 && command.matches("RO|TB|MU")) {
                throw Problem.of("htk.editNumber", command).at(file, index + 1).toException();
            }
            switch (command) {
                case "QS" -> questions = true;
                case "RO" -> minOccupancy = OptionalDouble.of(number);
                case "TB" -> thresholds.add(number);
                case "MU" -> {
                    mixtures.add(fields.get(1).startsWith("+") ? -(int) number : (int) number);
                    targets.add(targetsOf(lines.get(index)));
                }
                default -> others.add(command);
            }
        }
        others.removeIf(command -> !command.matches("[A-Z]{2}") || HOUSEKEEPING.contains(command));
        return new EditScript(questions, minOccupancy, thresholds, mixtures, others, targets);
    }

    /** A list that names no state, such as one of macros, stands for all. */
    private static Set<String> targetsOf(String itemList) {
        Set<String> targets = new TreeSet<>();
        for (Matcher item = ITEM.matcher(itemList); item.find(); ) {
            for (String name : item.group(1).replaceAll("[()\"\\s]", "").split(",", -1)) {
                for (Matcher range = RANGE.matcher(item.group(2)); range.find(); ) {
                    int last = Integer.parseInt(requireNonNullElse(range.group(2), range.group(1)));
                    IntStream.rangeClosed(Integer.parseInt(range.group(1)), last)
                            .forEach(state -> targets.add(Triphone.parse(name).centre() + " " + state));
                }
            }
        }
        return targets.isEmpty() ? Set.of("* 2", "* 3", "* 4") : targets;
    }

    /** A script that clusters every state of some phones, given HERest's statistics in a file called stats. */
    public static String clustering(
            List<Question> questions, Collection<String> phones, int states, double minOccupancy, double threshold) {
        StringBuilder text =
                new StringBuilder("RO " + Decimals.plain(minOccupancy) + " stats\n" + QuestionFile.toText(questions));
        for (int state = 2; state < states + 2; state++) {
            for (String phone : phones) {
                String names = Stream.of(phone, "*-" + phone + "+*", phone + "+*", "*-" + phone)
                        .map(HtkNames::quoted)
                        .collect(Collectors.joining(","));
                text.append("TB " + Decimals.plain(threshold) + " " + HtkNames.quoted(phone + "_s" + state + "_")
                        + " {(" + names + ").state[" + state + "]}\n");
            }
        }
        return text.append("CO \"tdcList\"\nST \"tdcTree\"\n").toString();
    }

    public static String mixingUp(int mixtures, int states) {
        return "MU " + mixtures + " {*.state[2-" + (states + 1) + "].mix}\n";
    }
}
