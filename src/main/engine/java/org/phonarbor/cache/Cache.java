package org.phonarbor.cache;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.phonarbor.message.InputException;

/**
 * Results that took long to compute, each in a file of a folder that is safe to delete. A result is up to date if it
 * was stored under the key that its inputs give now. One that is damaged counts as missing.
 */
public record Cache(Path folder) {
    /** How a result becomes bytes, and comes back. */
    public record Codec<T>(Encoder<T> encoder, CheckedBytes.Reader<T> decoder) {
        /** For a small record. */
        public static <T> Codec<T> json(Class<T> type) {
            ObjectMapper json = new ObjectMapper();
            return new Codec<>(
                    (value, out) -> out.write(json.writeValueAsBytes(value)),
                    in -> json.readValue(in.readAllBytes(), type));
        }
    }

    /** Writes a result. */
    @FunctionalInterface
    public interface Encoder<T> {
        void write(T value, DataOutputStream out) throws IOException;
    }

    /** A result with the {@link CacheKey} that it was stored under. */
    public record Entry<T>(String key, T value) {}

    /** The result of that name, which is computed and stored unless it is up to date. */
    public <T> T get(String name, String key, Codec<T> codec, Supplier<T> compute) {
        return find(name, key, codec).orElseGet(() -> put(name, key, codec, compute.get()));
    }

    /** The result of that name, if it is up to date. */
    public <T> Optional<T> find(String name, String key, Codec<T> codec) {
        return CheckedBytes.read(
                        folder.resolve(name),
                        in -> in.readUTF().equals(key) ? Optional.of(codec.decoder.readFrom(in)) : Optional.<T>empty())
                .flatMap(found -> found);
    }

    /** The result of that name, up to date or not. */
    public <T> Optional<Entry<T>> last(String name, Codec<T> codec) {
        return CheckedBytes.read(folder.resolve(name), in -> new Entry<>(in.readUTF(), codec.decoder.readFrom(in)));
    }

    /** A result from the bytes of its file. */
    static <T> Optional<Entry<T>> read(byte[] file, Codec<T> codec) {
        return CheckedBytes.read(file, in -> new Entry<>(in.readUTF(), codec.decoder.readFrom(in)));
    }

    public <T> T put(String name, String key, Codec<T> codec, T value) {
        try {
            CheckedBytes.write(folder.resolve(name), out -> {
                out.writeUTF(key);
                codec.encoder.write(value, out);
            });
        } catch (InputException readOnly) {
            // A project that cannot be written can still be used. The result is computed again the next time.
        }
        return value;
    }
}
