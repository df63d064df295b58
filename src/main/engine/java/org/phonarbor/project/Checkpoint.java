package org.phonarbor.project;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.Folders;
import org.phonarbor.recipe.StageKey;
import org.phonarbor.train.Bands;

/** A stage after some of its iterations, exact to the bit, from which an interrupted run goes on. */
public record Checkpoint(List<Iteration> iterations, List<String> log, double seconds, AcousticModel model) {

    /** A checkpoint of another layout counts as damaged. */
    private static final int LAYOUT = 1;

    /**
     * The checkpoint of a stage whose first model is {@code start}, if there is a sound one. It fills {@code bands}.
     */
    public static Optional<Checkpoint> read(Project project, StageKey key, AcousticModel start, Bands bands) {
        Path file = fileOf(project, key);
        return CheckedBytes.read(file, in -> {
            List<Iteration> iterations = readIterations(in);
            List<String> log = new ArrayList<>();
            for (int lines = in.readInt(); lines > 0; lines--) {
                log.add(in.readUTF());
            }
            double seconds = in.readDouble();
            if (in.read() != LAYOUT) {
                throw new StreamCorruptedException();
            }
            bands.readFrom(in);
            AcousticModel stored = MmfReader.read(file, in.readAllBytes());
            AcousticModel model = start.withParameters(stored.states(), stored.matrices());
            return new Checkpoint(iterations, log, seconds, start.isDiscrete() ? model.over(start.codebooks()) : model);
        });
    }

    static Optional<List<Iteration>> iterationsOf(Project project, StageKey key) {
        return CheckedBytes.read(fileOf(project, key), Checkpoint::readIterations);
    }

    public static void discard(Project project, StageKey key) {
        Folders.discard(fileOf(project, key));
    }

    /** Removes what runs under other settings left behind. */
    public static void discardOthers(Project project, Set<String> wanted) {
        Folders.list(project.cache().folder().resolve("checkpoints")).stream()
                .filter(file -> !wanted.contains(Folders.nameOf(file)))
                .forEach(Folders::discard);
    }

    public void write(Project project, StageKey key, Bands bands) {
        CheckedBytes.write(fileOf(project, key), out -> {
            out.writeInt(iterations.size());
            for (Iteration iteration : iterations) {
                out.writeDouble(iteration.training());
                out.writeDouble(iteration.heldOut());
                out.writeLong(iteration.frames());
                out.writeInt(iteration.skipped());
            }
            out.writeInt(log.size());
            for (String line : log) {
                out.writeUTF(line);
            }
            out.writeDouble(seconds);

            out.write(LAYOUT);
            bands.writeTo(out);
            MmfWriter.writeBinary(model, out);
        });
    }

    private static List<Iteration> readIterations(DataInputStream in) throws IOException {
        List<Iteration> iterations = new ArrayList<>();
        for (int count = in.readInt(); iterations.size() < count; ) {
            iterations.add(new Iteration(
                    iterations.size() + 1, in.readDouble(), in.readDouble(), in.readLong(), in.readInt()));
        }
        return List.copyOf(iterations);
    }

    private static Path fileOf(Project project, StageKey key) {
        return project.cache().folder().resolve("checkpoints").resolve(key.fileName());
    }
}
