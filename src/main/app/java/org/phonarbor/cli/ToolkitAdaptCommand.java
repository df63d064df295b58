package org.phonarbor.cli;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.adapt.Method;
import org.phonarbor.audio.Headerless;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.read.layout.AdicFile;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.format.htk.StoredFeatures;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.OutputFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.speaker.SpeakerAdaptation;
import org.phonarbor.use.ReadyModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code adapt} with the flags of the IPA toolkit's program of that name, whose {@code -h} is the model. */
@Command(name = ToolkitAdaptCommand.NAME, sortOptions = false, hidden = true)
final class ToolkitAdaptCommand implements Callable<Integer> {
    static final String NAME = "adapt-toolkit";

    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Option(names = "-h", paramLabel = "HMMDEFS", required = true)
    private Path model = Path.of("");

    @Option(names = "-hlist", paramLabel = "FILE")
    private @Nullable Path list;

    @Option(names = "-adic", paramLabel = "FILE", required = true)
    private Path words = Path.of("");

    @Option(names = "-input", paramLabel = "KIND")
    private Input input = Input.RAWFILE;

    @Option(names = "-it", paramLabel = "N")
    private @Nullable String passes;

    @Option(names = "-tau", paramLabel = "X")
    private @Nullable String tau;

    @Option(names = "-lambda", paramLabel = "X")
    private @Nullable String lambda;

    @Option(names = "-K", paramLabel = "N")
    private @Nullable String neighbours;

    @Option(names = "-o", paramLabel = "HMMDEFS", required = true)
    private Path out = Path.of("");

    /** The toolkit's manual spells the second in both ways. */
    private enum Input {
        RAWFILE,
        MFCCFILE,
        MFCFILE
    }

    ToolkitAdaptCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** The arguments, led to this command if they are the toolkit's. */
    static String[] routed(String... arguments) {
        String[] routed = arguments.clone();
        if (List.of(arguments).contains("-adic") && arguments[0].equals("adapt")) {
            routed[0] = NAME;
        }
        return routed;
    }

    @Override
    public Integer call() {
        Overrides flags = new Overrides(spec)
                .value(Keys.METHOD, Messages.idOf(Method.VFS))
                .value(Keys.READING, Modes.Reading.PHONES)
                .value(Keys.PASSES, passes)
                .value(Keys.TAU, tau)
                .value(Keys.LAMBDA, lambda)
                .value(Keys.NEIGHBOURS, neighbours);
        OutputFile output = Subcommand.outputOf(spec, out);
        ReadyModel ready = ReadyModel.of(new ModelFiles(List.of(model), list, null, null, null).read(null))
                .with(flags);
        Headerless bare = new Headerless(ready.analysis().frames().sampleRate(), ByteOrder.BIG_ENDIAN);
        Corpus corpus = AdicFile.read(
                words,
                file -> input == Input.RAWFILE
                        ? Recording.glance(file, bare)
                        : StoredFeatures.examine(file, ready.analysis())
                                .orElseThrow(() ->
                                        Problem.of("adapt.notFeatures").in(file).toException()),
                Workers.allCores(),
                terminal.progress().part(0, 0.1));
        InputException.throwIfAny(corpus.faults());
        SpeakerAdaptation result = SpeakerAdaptation.of(
                ready, corpus, Workers.allCores(), terminal.progress().part(0.1, 1));

        // The same HMMs are defined as before, so that the same model list serves.
        Set<String> defined = ModelFiles.of(model).hmms().hmms().named().keySet();
        output.write(draft -> AtomicFile.write(
                draft,
                stream -> MmfWriter.writeText(result.adapted().hmms(), defined, MmfWriter.Codebooks.TMIX, stream)));
        result.warnings().forEach(terminal::warn);
        terminal.printWritten(out, false);
        return Terminal.DONE;
    }
}
