package org.phonarbor.format.htk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.DecisionTree;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Problem;

/** HTK's tree file: the questions, then for each phone and state its lines of node, question, no and yes. */
public final class TreeFile {
    private static final Pattern SITE = Pattern.compile("(.+)\\[(\\d{1,4})]");

    private TreeFile() {}

    /** A line of a tree. A branch is a node's number, or a state's name in double quotes. */
    private record Line(Question question, String no, String yes) {}

    /** The model with the file's trees. */
    public static AcousticModel read(Path file, AcousticModel model) {
        Map<String, Integer> states = new HashMap<>();
        IntStream.range(0, model.states().size())
                .forEach(index -> states.put(model.states().get(index).name(), index));
        Map<String, List<DecisionTree>> trees = read(file, states::get);
        model.hmms().named().forEach((name, hmm) -> {
            List<DecisionTree> perState = trees.get(Triphone.parse(name).centre());
            if (perState != null && perState.size() != hmm.length()) {
                throw Problem.of("htk.treeMissing", Triphone.parse(name).centre())
                        .in(file)
                        .toException();
            }
        });
        return model.withHmms(model.hmms().with(model.hmms().named(), trees));
    }

    /** Each phone's trees, with states numbered by {@code indexOf}, which gives null for a name that it lacks. */
    public static Map<String, List<DecisionTree>> read(Path file, Function<String, @Nullable Integer> indexOf) {
        HtkScanner in = HtkScanner.ofText(file);
        Map<String, Question> questions = new HashMap<>();
        Map<String, SortedMap<Integer, DecisionTree>> byPhone = new TreeMap<>();
        while (!in.atEnd()) {
            String word = in.name();
            Matcher site = SITE.matcher(word);
            if (word.equals("QS")) {
                QuestionFile.add(in, questions);
            } else if (site.matches()) {
                byPhone.computeIfAbsent(site.group(1), phone -> new TreeMap<>())
                        .put(Integer.valueOf(site.group(2)), tree(in, questions, indexOf));
            } else {
                throw in.problem(Problem.of("htk.unexpected", "QS", word));
            }
        }
        Map<String, List<DecisionTree>> trees = new TreeMap<>();
        byPhone.forEach((phone, perState) -> trees.put(phone, List.copyOf(perState.values())));
        return trees;
    }

    private static DecisionTree tree(
            HtkScanner in, Map<String, Question> questions, Function<String, @Nullable Integer> indexOf) {
        Map<String, Line> lines = new HashMap<>();
        if (!in.accept('{')) {
            return resolve(branch(in), lines, indexOf, in);
        }
        while (!in.accept('}')) {
            String node = in.name();
            String name = in.name();
            Question question = questions.get(name);
            if (question == null) {
                throw in.problem(Problem.of("htk.undefined", name));
            }
            lines.put(node, new Line(question, branch(in), branch(in)));
        }
        return resolve("0", lines, indexOf, in);
    }

    private static String branch(HtkScanner in) {
        return in.peek() == '-' ? in.name() : "\"" + in.name();
    }

    private static DecisionTree resolve(
            String branch, Map<String, Line> lines, Function<String, @Nullable Integer> indexOf, HtkScanner in) {
        // Removing a line as it is used keeps a file with a cycle from looping.
        Line line = lines.remove(branch);
        if (line != null) {
            return new DecisionTree.Branch(
                    line.question(), resolve(line.yes(), lines, indexOf, in), resolve(line.no(), lines, indexOf, in));
        }
        Integer state = branch.startsWith("\"") ? indexOf.apply(branch.substring(1)) : null;
        if (state == null) {
            throw in.problem(Problem.of("htk.undefined", branch.replaceFirst("^\"", "")));
        }
        return new DecisionTree.Leaf(state);
    }

    /** The model's trees, with the questions that they use. */
    public static String toText(AcousticModel model) {
        Set<Question> used = new LinkedHashSet<>();
        StringBuilder text = new StringBuilder();
        model.hmms().trees().forEach((phone, perState) -> {
            for (int position = 0; position < perState.size(); position++) {
                text.append("\n" + HtkNames.written(phone + "[" + (position + 2) + "]") + "\n");
                appendTree(perState.get(position), model, used, text);
            }
        });
        return QuestionFile.toText(used) + text;
    }

    private static void appendTree(DecisionTree root, AcousticModel model, Set<Question> used, StringBuilder text) {
        List<DecisionTree.Branch> nodes = new ArrayList<>();
        Function<DecisionTree, String> reference = tree -> {
            if (tree instanceof DecisionTree.Leaf leaf) {
                return HtkNames.quoted(model.states().get(leaf.state()).name());
            }
            nodes.add((DecisionTree.Branch) tree);
            return Integer.toString(1 - nodes.size());
        };
        String top = reference.apply(root);
        text.append(nodes.isEmpty() ? "   " + top + "\n" : "{\n");
        for (int i = 0; i < nodes.size(); i++) {
            DecisionTree.Branch node = nodes.get(i);
            used.add(node.question());
            String question = HtkNames.quoted(node.question().name());
            String no = reference.apply(node.no());
            text.append(
                    String.format(Locale.ROOT, "%4d %26s %16s %16s\n", -i, question, no, reference.apply(node.yes())));
        }
        text.append(nodes.isEmpty() ? "" : "}\n");
    }
}
