package org.phonarbor.lexicon;

import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A map that stays in the bytes that it was stored as, so that a few lookups cost no reading of the rest. The bytes are
 * the count, a hash table of offsets, and each key and value in their order.
 */
final class PackedMap<V> extends AbstractMap<String, V> {
    private final ByteBuffer bytes;
    private final int count;
    private final BiFunction<String, String, V> decode;

    /** @param decode makes a value from its key and its stored text */
    PackedMap(DataInput in, BiFunction<String, String, V> decode) throws IOException {
        this.decode = decode;
        count = in.readInt();
        bytes = ByteBuffer.allocate(in.readInt());
        in.readFully(bytes.array());
    }

    static <V> void write(Map<String, V> map, Function<V, String> encode, DataOutput out) throws IOException {
        int slots = slotsFor(map.size());
        ByteBuffer table = ByteBuffer.allocate(slots * Integer.BYTES);
        ByteArrayOutputStream entries = new ByteArrayOutputStream();
        DataOutputStream texts = new DataOutputStream(entries);
        for (Map.Entry<String, V> entry : map.entrySet()) {
            int slot = firstSlot(entry.getKey(), slots);
            while (table.getInt(slot * Integer.BYTES) != 0) {
                slot = (slot + 1) % slots;
            }
            table.putInt(slot * Integer.BYTES, table.capacity() + entries.size());
            for (String text : List.of(entry.getKey(), encode.apply(entry.getValue()))) {
                byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
                texts.writeInt(encoded.length);
                texts.write(encoded);
            }
        }
        out.writeInt(map.size());
        out.writeInt(table.capacity() + entries.size());
        out.write(table.array());
        out.write(entries.toByteArray());
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
        if (key == null) {
            return null;
        }
        int slots = slotsFor(count);
        for (int slot = firstSlot(key, slots); bytes.getInt(slot * Integer.BYTES) != 0; slot = (slot + 1) % slots) {
            int at = bytes.getInt(slot * Integer.BYTES);
            if (textAt(at).equals(key)) {
                return entryAt(at).getValue();
            }
        }
        return null;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    @Override
    public Set<Map.Entry<String, V>> entrySet() {
        return setOf(this::entryAt);
    }

    /** The keys are read without decoding the values. */
    @Override
    public Set<String> keySet() {
        return setOf(this::textAt);
    }

    private <T> Set<T> setOf(IntFunction<T> read) {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return count;
            }

            @Override
            public Iterator<T> iterator() {
                return IntStream.iterate(
                                slotsFor(count) * Integer.BYTES, at -> at < bytes.capacity(), at -> after(after(at)))
                        .mapToObj(read)
                        .iterator();
            }
        };
    }

    private Map.Entry<String, V> entryAt(int at) {
        String key = textAt(at);
        return Map.entry(key, decode.apply(key, textAt(after(at))));
    }

    private String textAt(int at) {
        return new String(bytes.array(), at + Integer.BYTES, bytes.getInt(at), StandardCharsets.UTF_8);
    }

    private int after(int at) {
        return at + Integer.BYTES + bytes.getInt(at);
    }

    private static int slotsFor(int count) {
        return 2 * count + 1;
    }

    /** Words that differ in their last letter have neighbouring hash codes, which the factor spreads out. */
    private static int firstSlot(Object key, int slots) {
        return Math.floorMod(key.hashCode() * 0x9e3779b9, slots);
    }
}
