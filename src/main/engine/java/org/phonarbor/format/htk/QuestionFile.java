package org.phonarbor.format.htk;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Question;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** HTK's questions: lines such as {@code QS "L_Nasal" { m-*,n-* }}. */
public final class QuestionFile {
    private QuestionFile() {}

    /** Reads the QS commands of a file and passes over any others, so that a whole .hed script will do. */
    public static List<Question> read(Path file) {
        HtkScanner in = new HtkScanner(
                file, TextFile.read(file).replaceAll("\\p{Zs}", " ").getBytes(StandardCharsets.UTF_8));
        Map<String, Question> questions = new LinkedHashMap<>();
        while (!in.atEnd()) {
            if (Character.isLetter(in.peek()) && in.name("\"'{,;").equalsIgnoreCase("QS")) {
                add(in, questions);
            } else {
                in.skipLine();
            }
        }
        if (questions.isEmpty()) {
            throw Problem.of("htk.noQuestions").in(file).toException();
        }
        return List.copyOf(questions.values());
    }

    public static String toText(Collection<Question> questions) {
        StringBuilder text = new StringBuilder();
        for (Question question :
                questions.stream().filter(asked -> !asked.patterns().isEmpty()).toList()) {
            String patterns = question.patterns().stream().map(HtkNames::quoted).collect(Collectors.joining(","));
            text.append("QS " + HtkNames.quoted(question.name()) + " { " + patterns + " }\n");
        }
        return text.toString();
    }

    /** Reads what follows {@code QS}. */
    static void add(HtkScanner in, Map<String, Question> questions) {
        if (in.peek() == ',' || in.peek() == ';') {
            throw in.unexpected(Messages.get("htk.aName"));
        }
        String name = in.name("{");
        in.expect('{');
        List<String> patterns = new ArrayList<>();
        while (!in.accept('}')) {
            String pattern = in.name(",}");
            if (!pattern.contains("*") && !pattern.contains("-") && !pattern.contains("+")) {
                throw in.problem(Problem.of("htk.pattern", pattern, name));
            }
            patterns.add(pattern);
            in.accept(',');
        }
        if (questions.putIfAbsent(name, new Question(name, patterns)) != null) {
            throw in.problem(Problem.of("htk.twice", name));
        }
    }
}
