package org.phonarbor.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.UserFolder;
import org.phonarbor.io.ZipFolder;

/** A model as one file: a zip of its folder, with its card. {@link ModelFiles} reads it as it reads any zip. */
public final class ModelFile {
    public static final String ENDING = ".phonarbor";

    /** With a fixed date, the same model gives the same bytes. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private ModelFile() {}

    public static boolean isNamed(Path path) {
        return Folders.nameOf(path).toLowerCase(Locale.ROOT).endsWith(ENDING) && !Files.isDirectory(path);
    }

    /** The card of a model file, or of a folder, without reading the model. */
    public static Optional<ModelCard> cardOf(Path path) {
        return ModelCard.in(ZipFolder.resolve(EnglishModel.resolve(path), UserFolder.cache()));
    }

    /** Writes a model, without what it has learnt of single speakers, and returns the names of its parts. */
    public static List<String> write(TrainedModel model, ModelCard card, ExportFolder export, Path file) {
        TrainedModel general = new TrainedModel(
                model.hmms(),
                model.analysis(),
                model.boundaries().withoutSpeakers(),
                model.dictionary(),
                model.occupancy(),
                model.conventions());
        Path parts = file.resolveSibling(Folders.nameOf(file) + ".parts");
        try {
            List<String> names = new ArrayList<>(export.writeOwn(general, parts));
            AtomicFile.writeText(parts.resolve(ModelCard.FILE), card.toText());
            names.add(0, ModelCard.FILE);
            AtomicFile.write(file, out -> {
                ZipOutputStream zip = new ZipOutputStream(out);
                for (String name : names) {
                    ZipEntry entry = new ZipEntry(name);
                    entry.setTimeLocal(DATE);
                    zip.putNextEntry(entry);
                    Files.copy(parts.resolve(name), zip);
                }
                zip.finish();
            });
            return names;
        } finally {
            Folders.discard(parts);
        }
    }
}
