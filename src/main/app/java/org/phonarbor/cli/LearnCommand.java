package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.WavWriter;
import org.phonarbor.io.DataTable;
import org.phonarbor.learn.Classroom;
import org.phonarbor.learn.Display;
import org.phonarbor.learn.Lesson;
import org.phonarbor.learn.Lessons;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code learn}: lists the lessons, or runs one of their steps, with its answer. */
@Command(name = "learn")
final class LearnCommand extends Subcommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", arity = "0..1", paramLabel = "LESSON", descriptionKey = "lesson")
    private @Nullable String lesson;

    @Option(names = "--step", paramLabel = "N")
    private int number = 1;

    @Option(names = "--knob", paramLabel = "NAME=VALUE")
    private Map<String, String> turned = new LinkedHashMap<>();

    @Option(names = "--figure", paramLabel = "FILE")
    private @Nullable Path figure;

    @Option(names = "--sound", paramLabel = "FILE")
    private @Nullable Path sound;

    @Mixin
    private LanguageOption language = new LanguageOption();

    @Override
    public Integer call() {
        return language.during(() -> {
            Lessons lessons = Lessons.of(project.open());
            lessons.problems().forEach(problem -> terminal.warn(problem.toString()));
            if (lesson == null) {
                Stream<List<Object>> rows = lessons.all().stream()
                        .map(each ->
                                List.of(each.id(), each.title(), each.steps().size()));
                terminal.printTable(DataTable.of("lesson,title,steps", rows), json);
            } else {
                run(lessons.require(lesson));
            }
            return Terminal.DONE;
        });
    }

    private void run(Lesson chosen) {
        if (number < 1 || number > chosen.steps().size()) {
            throw misuse("cli.step", chosen.steps().size());
        }
        Optional<FigureFile> file = FigureFile.at(outputIfGiven(figure));
        Lesson.Step step = chosen.steps().get(number - 1);
        Map<String, String> values = new HashMap<>(step.answeredValues());
        values.putAll(turned);
        Display display = step.scene().show(new Classroom(project.read(terminal)), values, Progress.NONE);
        Map<String, String> knobs = new LinkedHashMap<>();
        display.knobs().forEach(knob -> knobs.put(knob.id(), knob.value()));
        if (!knobs.keySet().containsAll(turned.keySet())) {
            throw misuse("cli.knobs", String.join(", ", knobs.keySet()));
        }
        file.ifPresent(wanted -> wanted.write(display.figure()));
        if (sound != null) {
            if (display.sounds().isEmpty()) {
                throw misuse("cli.noSound");
            }
            output(sound)
                    .write(draft -> WavWriter.write(
                            draft, display.sounds().get(0).audio().get()));
        }
        List<String> texts = new ArrayList<>(List.of(step.text()));
        step.prediction()
                .ifPresent(asked ->
                        texts.addAll(List.of(asked.question(), asked.choices().get(asked.right()), asked.answer())));
        terminal.endProgress();
        if (json) {
            terminal.printJson(new TreeMap<>(Map.of("text", texts, "readings", display.readings(), "knobs", knobs)));
        } else {
            String asOptions = knobs.entrySet().stream()
                    .map(knob -> knob.getKey() + "=" + knob.getValue())
                    .collect(Collectors.joining(" "));
            texts.add(String.join("\n", display.readings()));
            texts.add(Messages.get("cli.knobValues", asOptions));
            terminal.print((step.title() + "\n\n" + String.join("\n\n", texts)).strip());
        }
    }
}
