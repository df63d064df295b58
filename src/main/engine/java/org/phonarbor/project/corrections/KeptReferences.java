package org.phonarbor.project.corrections;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.phonarbor.cache.Cache;
import org.phonarbor.cache.CacheKey;
import org.phonarbor.cache.FileStamp;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Word;
import org.phonarbor.recipe.References;
import org.phonarbor.score.ReferenceLabels;

/**
 * What each corrected utterance gives training, kept in the cache so that opening a project reads only the corrections
 * that have changed.
 */
public final class KeptReferences {
    private static final String NAME = "references";
    private static final Cache.Codec<Map<Long, byte[]>> CODEC =
            new Cache.Codec<>(KeptReferences::write, KeptReferences::read);

    private final CorrectedBoundaries corrections;
    private final Cache cache;
    private final Map<Place, Long> stamps = new HashMap<>();
    private final Map<Long, byte[]> stored;
    private final Map<Long, byte[]> used = new ConcurrentHashMap<>();
    private final Map<Word, Integer> wordHashes = Collections.synchronizedMap(new IdentityHashMap<>());

    /** @param places those that have boundaries */
    KeptReferences(Path project, Cache cache, List<Place> places) {
        this.cache = cache;
        corrections = new CorrectedBoundaries(project);
        places.forEach(place -> stamps.put(place, FileStamp.of(corrections.fileOf(place))));
        stored = places.isEmpty()
                ? Map.of()
                : cache.find(NAME, new CacheKey().finish(), CODEC).orElse(Map.of());
    }

    CorrectedBoundaries corrections() {
        return corrections;
    }

    boolean isEmpty() {
        return stamps.isEmpty();
    }

    boolean isCorrected(Utterance utterance) {
        return stamps.containsKey(Place.of(utterance)) || !utterance.earlier().isEmpty();
    }

    Optional<References.Reference> of(CheckedCorpus.Entry entry, ContextRules rules) {
        long key = keyOf(entry, rules);
        byte[] bytes = used.getOrDefault(key, stored.get(key));
        if (bytes == null) {
            return Optional.empty();
        }
        used.put(key, bytes);
        ByteBuffer summary = ByteBuffer.wrap(bytes);
        int measuring = summary.getInt();
        long digest = summary.getLong();
        // A correction from before format 8 names its stages as it did then.
        boolean isEarlier = !stamps.containsKey(Place.of(entry.utterance()))
                && entry.utterance().earlier().stream()
                        .anyMatch(found -> found.place().voice().isEmpty() && stamps.containsKey(found.place()));
        return Optional.of(new References.Reference(
                measuring, isEarlier ? "" : Long.toHexString(digest), false, () -> labelsOf(bytes)));
    }

    /** Any thread may call this. */
    void put(CheckedCorpus.Entry entry, ContextRules rules, ReferenceLabels labels) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt((int) labels.measuringCount());
            out.writeLong(Long.parseLong(References.Reference.digestOf(labels), 16));
            for (ReferenceLabels.Label label : labels.phones()) {
                out.writeUTF(label.phone());
                out.writeInt(label.word());
                for (double time : new double[] {label.start(), label.end()}) {
                    out.writeDouble(time);
                    out.writeBoolean(labels.unmoved().contains(time));
                }
            }
        } catch (IOException memoryDoesNotFail) {
            throw new UncheckedIOException(memoryDoesNotFail);
        }
        used.put(keyOf(entry, rules), bytes.toByteArray());
    }

    /** Another variant may need the others, so they stay until they are the larger part. */
    void store() {
        if (!stored.keySet().containsAll(used.keySet())) {
            Map<Long, byte[]> all = new HashMap<>(stored.size() < 3 * used.size() ? stored : Map.of());
            all.putAll(used);
            cache.put(NAME, new CacheKey().finish(), CODEC, all);
        }
    }

    private long keyOf(CheckedCorpus.Entry entry, ContextRules rules) {
        Utterance utterance = entry.utterance();
        Place own = Place.of(utterance);
        long key = mixed(
                mixed(
                        mixed(stamps.getOrDefault(own, 0L), own.hashCode()),
                        utterance.transcript().text().hashCode()),
                rules.statements().hashCode());
        for (Place.Found found : utterance.earlier()) {
            key = mixed(
                    mixed(
                            key,
                            stamps.getOrDefault(found.place(), 0L)
                                    + found.place().hashCode()),
                    Double.doubleToLongBits(found.start()));
        }
        for (Word word : entry.words()) {
            key = mixed(
                    key,
                    wordHashes.computeIfAbsent(word, first -> (first.spelling() + first.pronunciations()).hashCode()));
        }
        return key;
    }

    private static long mixed(long key, long value) {
        return Long.rotateLeft((key ^ value) * 0x9e3779b97f4a7c15L, 29) + 1;
    }

    private static ReferenceLabels labelsOf(byte[] bytes) {
        List<ReferenceLabels.Label> phones = new ArrayList<>();
        Set<Double> unmoved = new HashSet<>();
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            in.skipNBytes(Integer.BYTES + Long.BYTES);
            while (in.available() > 0) {
                phones.add(new ReferenceLabels.Label(
                        in.readUTF(), in.readInt(), timeOf(in, unmoved), timeOf(in, unmoved)));
            }
        } catch (IOException checkedBefore) {
            throw new UncheckedIOException(checkedBefore);
        }
        return new ReferenceLabels(phones, unmoved, null);
    }

    private static double timeOf(DataInputStream in, Set<Double> unmoved) throws IOException {
        double time = in.readDouble();
        if (in.readBoolean()) {
            unmoved.add(time);
        }
        return time;
    }

    private static void write(Map<Long, byte[]> all, DataOutputStream out) throws IOException {
        for (Map.Entry<Long, byte[]> each : all.entrySet()) {
            out.writeLong(each.getKey());
            out.writeInt(each.getValue().length);
            out.write(each.getValue());
        }
    }

    private static Map<Long, byte[]> read(DataInputStream in) throws IOException {
        Map<Long, byte[]> all = new HashMap<>();
        while (in.available() > 0) {
            all.put(in.readLong(), in.readNBytes(in.readInt()));
        }
        return all;
    }
}
