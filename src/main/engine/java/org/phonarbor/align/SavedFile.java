package org.phonarbor.align;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.AnnotationBytes;

/**
 * What a saved TextGrid or ELAN file held when it was written. Only what differs from this is the user's.
 *
 * @param recording the checksum of its sound file; -1 if that is not known
 * @param tiers the names of the tiers that Phonarbor wrote of itself
 * @param hasAdded whether it also had tiers that the user had added
 */
public record SavedFile(long recording, List<String> tiers, boolean hasAdded, List<Said> utterances) {
    /**
     * One utterance.
     *
     * @param start in seconds of the recording, as {@code end} is
     * @param wordTiers where its words went, as its phones went to {@code phoneTiers}; none if they are to be found by
     *     its speaker
     * @param annotation in seconds from {@code start}
     */
    public record Said(
            double start,
            double end,
            String speaker,
            List<String> wordTiers,
            List<String> phoneTiers,
            Annotation annotation) {}

    byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeBoolean(hasAdded);
            out.writeLong(recording);
            writeTexts(tiers, out);
            for (Said said : utterances) {
                out.writeDouble(said.start);
                out.writeDouble(said.end);
                writeTexts(List.of(said.speaker), out);
                writeTexts(said.wordTiers, out);
                writeTexts(said.phoneTiers, out);
                AnnotationBytes.write(said.annotation, out);
            }
        } catch (IOException memoryDoesNotFail) {
            throw new UncheckedIOException(memoryDoesNotFail);
        }
        return bytes.toByteArray();
    }

    static boolean hasAdded(byte[] bytes) {
        return bytes[0] != 0;
    }

    static SavedFile of(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            boolean hasAdded = in.readBoolean();
            long recording = in.readLong();
            List<String> tiers = readTexts(in);
            List<Said> utterances = new ArrayList<>();
            while (in.available() > 0) {
                utterances.add(new Said(
                        in.readDouble(),
                        in.readDouble(),
                        readTexts(in).get(0),
                        readTexts(in),
                        readTexts(in),
                        AnnotationBytes.read(in)));
            }
            return new SavedFile(recording, tiers, hasAdded, utterances);
        } catch (IOException checkedBefore) {
            throw new UncheckedIOException(checkedBefore);
        }
    }

    private static void writeTexts(List<String> texts, DataOutputStream out) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            AnnotationBytes.writeText(text, out);
        }
    }

    private static List<String> readTexts(DataInputStream in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            texts.add(AnnotationBytes.readText(in));
        }
        return texts;
    }
}
