package org.phonarbor.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.message.InputException;

/** Remembers a few numbers that took long to measure, under everything that decided them. */
public final class ResultCache {
    private final Path file;

    public ResultCache(Project project, List<String> conditions) {
        file = project.cache()
                .resolve("results")
                .resolve(new Fingerprint().addAll(conditions).finish());
    }

    public Optional<List<Double>> read() {
        return CheckedBytes.read(file, in -> {
            List<Double> numbers = new ArrayList<>();
            while (in.available() > 0) {
                numbers.add(in.readDouble());
            }
            return numbers;
        });
    }

    /** Says whether they are stored. A project that cannot be written can still be used. */
    public boolean write(double... numbers) {
        try {
            CheckedBytes.write(file, out -> {
                for (double number : numbers) {
                    out.writeDouble(number);
                }
            });
            return true;
        } catch (InputException readOnly) {
            return false;
        }
    }
}
