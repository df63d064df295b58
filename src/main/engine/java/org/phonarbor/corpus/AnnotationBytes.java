package org.phonarbor.corpus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** An {@link Annotation} in a form that is quick to read. It keeps the labels, their times and what is the user's. */
public final class AnnotationBytes {
    private AnnotationBytes() {}

    public static void write(Annotation annotation, DataOutput out) throws IOException {
        Segmentation segments = annotation.segments();
        for (List<Segment> tier : List.of(segments.words(), segments.phones(), segments.states())) {
            out.writeInt(tier.size());
            for (Segment segment : tier) {
                out.writeDouble(segment.start());
                out.writeDouble(segment.end());
                writeText(segment.text(), out);
                out.writeShort(segment.position());
            }
        }
        Authorship authorship = annotation.authorship();
        out.writeInt(authorship.fixed().size());
        for (double time : new TreeSet<>(authorship.fixed())) {
            out.writeDouble(time);
            out.writeBoolean(authorship.moved().contains(time));
        }
        out.writeInt(authorship.relabelled().size());
        for (int word : new TreeSet<>(authorship.relabelled())) {
            out.writeInt(word);
        }
        out.writeBoolean(authorship.accepted());
        out.writeLong(authorship.model());
        out.writeLong(authorship.takenIn());
    }

    public static Annotation read(DataInput in) throws IOException {
        Segmentation segments = new Segmentation(readTier(in), readTier(in), readTier(in));
        Set<Double> fixed = new HashSet<>();
        Set<Double> moved = new HashSet<>();
        for (int count = in.readInt(); count > 0; count--) {
            double time = in.readDouble();
            fixed.add(time);
            if (in.readBoolean()) {
                moved.add(time);
            }
        }
        Set<Integer> relabelled = new HashSet<>();
        for (int count = in.readInt(); count > 0; count--) {
            relabelled.add(in.readInt());
        }
        return new Annotation(
                segments,
                new Authorship(fixed, moved, Set.copyOf(relabelled), in.readBoolean(), in.readLong(), in.readLong()));
    }

    /** A text may be longer than {@link DataOutput#writeUTF} allows. */
    public static void writeText(String text, DataOutput out) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static String readText(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static List<Segment> readTier(DataInput in) throws IOException {
        List<Segment> tier = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            tier.add(new Segment(in.readDouble(), in.readDouble(), readText(in), "", in.readShort(), Double.NaN));
        }
        return tier;
    }
}
