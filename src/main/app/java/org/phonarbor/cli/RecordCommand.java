package org.phonarbor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.audio.Microphone;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.study.Signal;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.Take;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code record}: records a sentence from the microphone, and aligns it with its text or with what the model hears. */
@Command(name = "record")
final class RecordCommand extends ThreadedCommand {
    @Option(names = "--out", paramLabel = "FILE", required = true)
    private Path out = Path.of("");

    @Option(names = "--seconds", paramLabel = "N")
    private double seconds = 5;

    @Option(names = "--text", paramLabel = "WORDS")
    private @Nullable String text;

    @Mixin
    private ModelOptions model = new ModelOptions();

    @Override
    public Integer call() {
        if (!(seconds > 0 && seconds <= Microphone.LONGEST_SECONDS)) {
            throw misuse("cli.recordSeconds", Microphone.LONGEST_SECONDS);
        }
        if (Files.exists(out)) {
            throw Problem.of("audio.takeExists").in(out).toException();
        }
        ReadyModel ready = model.read(text == null ? Use.RECOGNISING : Use.ALIGNING, overrides(), workers(), terminal);
        terminal.endProgress();
        terminal.remark(Messages.get("cli.speakNow", seconds));
        Microphone.record(out, Take.RATE, seconds, () -> false, level -> {});
        Utterance sound = Signal.utteranceOf(out, Recording.examine(out, null));
        Utterance take = sound.withText(text == null ? Take.recognise(ready, sound, Progress.NONE) : text);
        AlignedUtterance aligned = ready.alignOne(take, take::read, Progress.NONE);
        List<Segment> words = aligned.require().words();
        Stream<List<Object>> rows = words.stream().map(word -> List.of(word.text(), word.start(), word.end()));
        terminal.printTable(DataTable.of("word,start,end", rows), json);
        if (aligned.isDoubtful()) {
            terminal.warn(aligned.describeFlags());
        }
        return Terminal.DONE;
    }
}
