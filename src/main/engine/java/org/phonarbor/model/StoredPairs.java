package org.phonarbor.model;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.correlation.CorrelationOptions;
import org.phonarbor.correlation.PairSums;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.FileNames;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * The statistics of neighbouring frames, as a file holds them.
 *
 * @param signature the codebooks or the features that they are of
 * @param counting the options that the counts depend on
 * @param heard the utterances that went into them
 */
public record StoredPairs(String signature, String counting, Set<Long> heard, PairSums sums) {
    private static final String MARK = "Phonarbor pairs 1";
    private static final String EXTENSION = ".pairs";

    public static StoredPairs of(
            AcousticModel model, CorrelationOptions options, Collection<Utterance> speech, PairSums sums) {
        return new StoredPairs(signatureOf(model), countingOf(options), identitiesOf(speech), sums);
    }

    /**
     * Where a stage keeps those of a speaker or, for no name, of the training speakers. They go when the stage goes.
     */
    public static Path fileOf(Path stage, String speaker) {
        return FileNames.in(
                stage,
                (speaker.isEmpty()
                                ? "general"
                                : "speaker-"
                                        + URLEncoder.encode(speaker, StandardCharsets.UTF_8)
                                                .replace("*", "%2A"))
                        + EXTENSION);
    }

    /** The speakers whose statistics a stage keeps. */
    public static List<String> speakersIn(Path stage) {
        return Folders.list(stage).stream()
                .map(FileNames::unmarked)
                .filter(name -> name.matches("speaker-([\\w.+-]|%\\p{XDigit}{2})+\\" + EXTENSION))
                .map(name -> URLDecoder.decode(
                        name.substring("speaker-".length(), name.length() - EXTENSION.length()),
                        StandardCharsets.UTF_8))
                .sorted()
                .toList();
    }

    public static boolean isAt(Path file) {
        return new String(BinaryFile.head(file, MARK.length() + 2), StandardCharsets.ISO_8859_1).endsWith(MARK);
    }

    public static StoredPairs read(Path file) {
        return (isAt(file) ? CheckedBytes.read(file, StoredPairs::readFrom) : Optional.<StoredPairs>empty())
                .orElseThrow(() -> Problem.of("correlation.damaged").in(file).toException());
    }

    /** Those of a file, which must be of this model's codebooks or features. */
    public static StoredPairs read(Path file, AcousticModel model) {
        StoredPairs stored = read(file);
        if (!stored.signature.equals(signatureOf(model))) {
            throw Problem.of("correlation.otherModel", stored.signature, signatureOf(model))
                    .in(file)
                    .toException();
        }
        return stored;
    }

    public void write(Path file) {
        AtomicFile.write(file, CheckedBytes.withChecksum(this::writeTo));
    }

    /** Whether gathering them again would give the same. */
    public boolean areOf(CorrelationOptions options, Collection<Utterance> speech) {
        return counting.equals(countingOf(options)) && heard.equals(identitiesOf(speech));
    }

    public boolean includeAnyOf(Collection<Utterance> speech) {
        return !Collections.disjoint(heard, identitiesOf(speech));
    }

    private void writeTo(DataOutputStream out) throws IOException {
        out.writeUTF(MARK);
        out.writeUTF(signature);
        out.writeUTF(counting);
        out.writeInt(heard.size());
        for (long identity : new TreeSet<>(heard)) {
            out.writeLong(identity);
        }
        out.writeInt(sums.phones().size());
        for (Map.Entry<String, PairSums.OfPhone> phone : sums.phones().entrySet()) {
            out.writeUTF(phone.getKey());
            out.writeLong(phone.getValue().pairs());
            out.writeInt(phone.getValue().rows().size());
            for (Map.Entry<Integer, double[]> row :
                    new TreeMap<>(phone.getValue().rows()).entrySet()) {
                out.writeInt(row.getKey());
                writeRow(row.getValue(), out);
            }
        }
    }

    /** Most counts are 0, and are left out. */
    private static void writeRow(double[] row, DataOutputStream out) throws IOException {
        int[] filled = IntStream.range(0, row.length).filter(i -> row[i] != 0).toArray();
        out.writeShort(row.length);
        out.writeShort(filled.length);
        for (int i : filled) {
            out.writeShort(i);
            out.writeDouble(row[i]);
        }
    }

    private static StoredPairs readFrom(DataInputStream in) throws IOException {
        in.readUTF();
        String signature = in.readUTF();
        String counting = in.readUTF();
        Set<Long> heard = new HashSet<>();
        for (int count = in.readInt(); count > 0; count--) {
            heard.add(in.readLong());
        }
        PairSums sums = new PairSums();
        for (int phones = in.readInt(); phones > 0; phones--) {
            PairSums.OfPhone phone = sums.of(in.readUTF());
            phone.addPairs(in.readLong());
            for (int rows = in.readInt(); rows > 0; rows--) {
                double[] row = phone.row(in.readInt(), in.readUnsignedShort());
                for (int filled = in.readUnsignedShort(); filled > 0; filled--) {
                    int place = in.readUnsignedShort();
                    if (place >= row.length) {
                        throw new StreamCorruptedException();
                    }
                    row[place] = in.readDouble();
                }
            }
        }
        return new StoredPairs(signature, counting, heard, sums);
    }

    private static String signatureOf(AcousticModel model) {
        if (!model.hasUniversalCodebooks()) {
            return model.featureKind() + " " + model.dimension();
        }
        Fingerprint print = new Fingerprint();
        model.codebooks().stream()
                .flatMap(codebook -> codebook.gaussians().stream())
                .forEach(centroid -> IntStream.range(0, centroid.dimension())
                        .forEach(d -> print.add(Float.floatToIntBits(centroid.mean(d)))));
        return "codebooks " + print.finish();
    }

    private static String countingOf(CorrelationOptions options) {
        return options.neighbours() + " " + options.fuzziness();
    }

    private static Set<Long> identitiesOf(Collection<Utterance> speech) {
        return speech.stream().map(Utterance::identity).collect(Collectors.toSet());
    }

    public String describe() {
        int phones = sums.phones().size();
        return Messages.get("correlation.gathered", sums.pairs(), heard.size(), phones);
    }
}
