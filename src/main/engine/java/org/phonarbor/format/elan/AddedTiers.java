package org.phonarbor.format.elan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.XmlFile;
import org.w3c.dom.Element;

/**
 * Copies the tiers that a user added to a saved file into its next version. What hung from a word hangs from that word
 * again.
 */
final class AddedTiers {
    private static final String ID = "ANNOTATION_ID";
    private static final String PARENT = "ANNOTATION_REF";
    private static final List<String> SIDES = List.of("TIME_SLOT_REF1", "TIME_SLOT_REF2");

    /** What tiers and annotations may refer to, each with the attribute that names it. */
    private static final Map<String, String> DEFINITIONS = new TreeMap<>(Map.of(
            "LINGUISTIC_TYPE",
            "LINGUISTIC_TYPE_ID",
            "LOCALE",
            "LANGUAGE_CODE",
            "LANGUAGE",
            "LANG_ID",
            "CONSTRAINT",
            "STEREOTYPE",
            "CONTROLLED_VOCABULARY",
            "CV_ID",
            "LEXICON_REF",
            "LEX_REF_ID",
            "EXTERNAL_REF",
            "EXT_REF_ID"));

    private final ElanWriter writer;
    private final Side before;
    private final Side now;

    /** The new annotation and the new slot for each old one that has been met. */
    private final Map<Element, Element> annotations = new HashMap<>();

    private final Map<String, String> slots = new HashMap<>();
    private boolean whole = true;

    /** One version of the file. */
    private static final class Side {
        private final Map<String, Element> tiers = new LinkedHashMap<>();
        private final Map<String, Element> byId = new HashMap<>();
        private final Map<String, Double> times = new HashMap<>();
        private final Map<Element, NavigableMap<Double, List<Element>>> byStart = new HashMap<>();

        Side(Element root, List<Element> moreSlots) {
            List<Element> all = new ArrayList<>(moreSlots);
            XmlFile.children(root, "TIME_ORDER").forEach(order -> all.addAll(XmlFile.children(order, "TIME_SLOT")));
            all.forEach(slot -> times.put(
                    slot.getAttribute("TIME_SLOT_ID"),
                    Decimals.parse(slot.getAttribute("TIME_VALUE")).orElse(Double.NaN)));
            XmlFile.children(root, "TIER").forEach(this::add);
        }

        void add(Element tier) {
            tiers.put(tier.getAttribute("TIER_ID"), tier);
            ElanFile.annotationsOf(tier).forEach(each -> byId.put(each.getAttribute(ID), each));
        }

        /** In milliseconds. An annotation without slots has the times of the one that it refers to. */
        double timeOf(Element annotation, int side) {
            Element timed = annotation;
            for (int depth = 0; depth < tiers.size() && timed.hasAttribute(PARENT); depth++) {
                timed = byId.getOrDefault(timed.getAttribute(PARENT), timed);
            }
            return times.getOrDefault(timed.getAttribute(SIDES.get(side)), Double.NaN);
        }

        /** The annotations of a tier that start between two times, and the last before them. */
        List<Element> near(Element tier, double from, double to) {
            NavigableMap<Double, List<Element>> all = byStart.computeIfAbsent(tier, first -> {
                NavigableMap<Double, List<Element>> sorted = new TreeMap<>();
                ElanFile.annotationsOf(tier)
                        .forEach(each -> sorted.computeIfAbsent(timeOf(each, 0), start -> new ArrayList<>())
                                .add(each));
                return sorted;
            });
            return all.subMap(requireNonNullElse(all.floorKey(from), from), true, to, true).values().stream()
                    .flatMap(List::stream)
                    .toList();
        }
    }

    AddedTiers(ElanFile earlier, ElanWriter writer) {
        this.writer = writer;
        Element root = earlier.document().getDocumentElement();
        before = new Side(root, List.of());
        now = new Side(writer.root(), writer.newSlots());
        DEFINITIONS.forEach((section, key) -> {
            for (Element definition : XmlFile.children(root, section)) {
                if (writer.find(section, key, definition.getAttribute(key)).isEmpty()) {
                    writer.root().replaceChild(imported(definition, true), writer.addSection(section));
                }
            }
        });
    }

    /** Says whether every annotation found its place. */
    boolean copy(Predicate<String> wanted) {
        List<Element> waiting = new ArrayList<>(before.tiers.values());
        waiting.removeIf(tier -> !wanted.test(tier.getAttribute("TIER_ID")));
        // A tier waits for its parent.
        for (int left = -1; left != waiting.size(); ) {
            left = waiting.size();
            waiting.removeIf(this::copyIfAble);
        }
        return whole && waiting.isEmpty();
    }

    private boolean copyIfAble(Element tier) {
        String parent = tier.getAttribute("PARENT_REF");
        if (now.tiers.containsKey(tier.getAttribute("TIER_ID"))
                || !(parent.isEmpty() || (now.tiers.containsKey(parent) && before.tiers.containsKey(parent)))) {
            return false;
        }
        Element copy = imported(tier, false);
        writer.root().replaceChild(copy, writer.addSection("TIER"));
        List<Element> own = ElanFile.annotationsOf(tier);
        spreadUntimed(own);
        Set<String> taken = new HashSet<>();
        for (Element annotation : own) {
            Element placed = imported(annotation, true);
            placed.setAttribute(ID, writer.newAnnotationId());
            boolean found = annotation.hasAttribute(PARENT)
                    ? refer(annotation, placed, parent, taken)
                    : time(annotation, placed, parent);
            if (found) {
                annotations.put(annotation, placed);
                copy.appendChild(copy.getOwnerDocument().createElement("ANNOTATION"))
                        .appendChild(placed);
            }
            whole &= found;
        }
        for (Element placed : ElanFile.annotationsOf(copy)) {
            if (placed.hasAttribute("PREVIOUS_ANNOTATION")) {
                Element previous = annotations.get(before.byId.get(placed.getAttribute("PREVIOUS_ANNOTATION")));
                placed.removeAttribute("PREVIOUS_ANNOTATION");
                Optional.ofNullable(previous)
                        .ifPresent(found -> placed.setAttribute("PREVIOUS_ANNOTATION", found.getAttribute(ID)));
            }
        }
        now.add(copy);
        return true;
    }

    /** Only a chain of subdivisions may share a parent. */
    private boolean refer(Element annotation, Element placed, String parentTier, Set<String> taken) {
        Optional<Element> parent = Optional.ofNullable(before.byId.get(annotation.getAttribute(PARENT)))
                .flatMap(old -> successorOf(old, parentTier));
        parent.ifPresent(found -> placed.setAttribute(PARENT, found.getAttribute(ID)));
        return parent.isPresent()
                && (annotation.hasAttribute("PREVIOUS_ANNOTATION")
                        || taken.add(parent.get().getAttribute(ID)));
    }

    /**
     * It keeps its times, as far as they lie within its parent. An edge that it shared with its parent moves with that.
     */
    private boolean time(Element annotation, Element placed, String parentTier) {
        double[] edges = {before.timeOf(annotation, 0), before.timeOf(annotation, 1)};
        if (!parentTier.isEmpty()) {
            double middle = (edges[0] + edges[1]) / 2;
            Optional<Element> old = before.near(requireNonNull(before.tiers.get(parentTier)), middle, middle).stream()
                    .findFirst();
            Element parent =
                    old.flatMap(found -> successorOf(found, parentTier)).orElse(null);
            for (int side = 0; side < 2 && parent != null; side++) {
                slots.put(old.get().getAttribute(SIDES.get(side)), parent.getAttribute(SIDES.get(side)));
                boolean shared = annotation
                        .getAttribute(SIDES.get(side))
                        .equals(old.get().getAttribute(SIDES.get(side)));
                edges[side] = shared
                        ? now.timeOf(parent, side)
                        : Math.max(now.timeOf(parent, 0), Math.min(now.timeOf(parent, 1), edges[side]));
            }
            if (parent == null) {
                return false;
            }
        }
        for (int side = 0; side < 2 && edges[0] < edges[1]; side++) {
            long time = Math.round(edges[side]);
            String slot = slots.computeIfAbsent(annotation.getAttribute(SIDES.get(side)), first -> writer.slotAt(time));
            now.times.putIfAbsent(slot, (double) time);
            placed.setAttribute(SIDES.get(side), slot);
        }
        return edges[0] < edges[1];
    }

    /** The new annotation with the same text that is nearest within a second, or else the one that overlaps it most. */
    private Optional<Element> successorOf(Element old, String tier) {
        double start = before.timeOf(old, 0);
        double end = before.timeOf(old, 1);
        if (annotations.containsKey(old) || Double.isNaN(start + end) || tier.isEmpty()) {
            return Optional.ofNullable(annotations.get(old));
        }
        ToDoubleFunction<Element> overlap =
                each -> Math.min(end, now.timeOf(each, 1)) - Math.max(start, now.timeOf(each, 0));
        Predicate<Element> sameText = each ->
                each.getTextContent().strip().equals(old.getTextContent().strip())
                        && overlap.applyAsDouble(each) > -1000;
        return now.near(requireNonNull(now.tiers.get(tier)), start - 1000, end + 1000).stream()
                .filter(each -> sameText.test(each) || overlap.applyAsDouble(each) > 0)
                .max(Comparator.comparing(sameText::test).thenComparingDouble(overlap));
    }

    /**
     * A slot without a time has only its place in the file's order, which changes. It gets the time at which ELAN draws
     * it.
     */
    private void spreadUntimed(List<Element> own) {
        int first = 0;
        for (int last = 0; last < own.size(); last++) {
            double end = before.timeOf(own.get(last), 1);
            if (!Double.isNaN(end)) {
                double start = before.timeOf(own.get(first), 0);
                for (int k = first; k < last && !own.get(k).hasAttribute(PARENT); k++) {
                    before.times.put(
                            own.get(k).getAttribute(SIDES.get(1)),
                            start + (end - start) * (k - first + 1) / (last - first + 1));
                }
                first = last + 1;
            }
        }
    }

    private Element imported(Element element, boolean deep) {
        return (Element) writer.root().getOwnerDocument().importNode(element, deep);
    }
}
