package org.phonarbor.format.elan;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.XmlFile;
import org.phonarbor.lexicon.Phones;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** Writes an alignment for ELAN: the user's tiers as they were, with words and phones under each utterance. */
public final class ElanWriter {
    /** The order in which ELAN's schema demands the parts of a file. */
    private static final List<String> SECTIONS = List.of(
            "LICENSE",
            "HEADER",
            "TIME_ORDER",
            "TIER",
            "LINGUISTIC_TYPE",
            "LOCALE",
            "LANGUAGE",
            "CONSTRAINT",
            "CONTROLLED_VOCABULARY",
            "LEXICON_REF",
            "REF_LINK_SET",
            "EXTERNAL_REF");

    private static final String INCLUDED = "Included_In";
    private static final Pattern NOT_IN_XML = Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]");

    private final Document document;
    private final Element root;
    private final @Nullable ElanFile own;
    private final double origin;
    private final List<Element> slots = new ArrayList<>();
    private final Map<List<Object>, Element> made = new HashMap<>();
    private final Map<Element, Long> reached = new HashMap<>();
    private long lastAnnotation;
    private long lastSlot;

    /**
     * An utterance in its recording.
     *
     * @param tier the user's tier that it came from; empty if there is none
     * @param segmentation in seconds from its start
     */
    public record Spoken(
            String tier, String speaker, double start, double end, String text, Segmentation segmentation) {}

    private ElanWriter(Document document, @Nullable ElanFile own, double origin) {
        this.document = document;
        this.own = own;
        this.origin = origin;
        root = document.getDocumentElement();
        lastAnnotation = highest("ANNOTATION_ID", "a");
        lastSlot = highest("TIME_SLOT_ID", "ts");
    }

    /** Adds to the user's own file, which is used up by that. */
    public static ElanWriter after(ElanFile own, Path sound) {
        return new ElanWriter(own.document(), own, own.originIn(sound));
    }

    /** Starts a file with the interval tiers of a TextGrid, or with none. */
    public static ElanWriter after(List<TextGrid.Tier> tiers) {
        Document document = XmlFile.empty();
        Element root = document.createElement("ANNOTATION_DOCUMENT");
        document.appendChild(root);
        // A fixed date lets the same alignment give the same bytes.
        set(root, "AUTHOR", "", "DATE", "2000-01-01T00:00:00Z", "FORMAT", "3.0", "VERSION", "3.0");
        set(root, "xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
        set(root, "xsi:noNamespaceSchemaLocation", "http://www.mpi.nl/tools/elan/EAFv3.0.xsd");
        ElanWriter writer = new ElanWriter(document, null, 0);
        writer.addSection("HEADER", "MEDIA_FILE", "", "TIME_UNITS", "milliseconds");
        for (TextGrid.Tier tier : tiers) {
            Element element = writer.addTier(tier.name(), "utterance", "", null);
            writer.made.putIfAbsent(List.of(tier.name().strip()), element);
            // ELAN has no points, so each becomes one millisecond.
            for (TextGrid.Interval each : tier.labelled()) {
                writer.annotate(element, each.start(), tier.points() ? each.start() + 0.001 : each.end(), each.text());
            }
        }
        return writer;
    }

    /** Returns the names of its tiers of words and of phones. A speaker's utterances must come in order of time. */
    public List<String> add(Spoken spoken) {
        Element parent = parentOf(spoken);
        Element words = dependent(parent, parent, TierNames.WORDS, spoken);
        Element phones = dependent(parent, words, TierNames.PHONES, spoken);
        List<Segment> all = spoken.segmentation().phones();
        List<Optional<Segment>> owners =
                Segmentation.enclosing(all, spoken.segmentation().words());
        spoken.segmentation().words().forEach(word -> annotate(words, spoken, word, word.text()));
        for (int i = 0; i < all.size(); i++) {
            if (owners.get(i).isPresent()) {
                annotate(phones, spoken, all.get(i), Phones.written(all.get(i).text()));
            }
        }
        return List.of(words.getAttribute("TIER_ID"), phones.getAttribute("TIER_ID"));
    }

    public List<String> tierNames() {
        return XmlFile.children(root, "TIER").stream()
                .map(tier -> tier.getAttribute("TIER_ID"))
                .toList();
    }

    /**
     * Takes some tiers over from an earlier version of the file, and says whether every annotation of theirs found its
     * place.
     */
    public boolean keep(ElanFile earlier, Predicate<String> wanted) {
        return new AddedTiers(earlier, this).copy(wanted);
    }

    /** The file's text, linked to its recording from the place where it will be saved. */
    public String toText(Path sound, Path place) {
        Element header = XmlFile.children(root, "HEADER").get(0);
        new MediaLinks(header, own == null ? null : Folders.holding(own.file()), Folders.holding(place))
                .link(sound.toAbsolutePath().normalize(), origin);
        XmlFile.children(header, "PROPERTY").stream()
                .filter(each -> each.getAttribute("NAME").equals("lastUsedAnnotationId"))
                .forEach(header::removeChild);
        Element last = set(document.createElement("PROPERTY"), "NAME", "lastUsedAnnotationId");
        last.setTextContent(Long.toString(lastAnnotation));
        header.appendChild(last);
        placeSlots(XmlFile.children(root, "TIME_ORDER").stream().findFirst().orElseGet(() -> addSection("TIME_ORDER")));
        return XmlFile.toText(document);
    }

    private Element parentOf(Spoken spoken) {
        if (own != null && !made.containsKey(List.of(spoken.tier()))) {
            own.timedTierAbove(spoken.tier()).ifPresent(tier -> made.put(List.of(spoken.tier()), tier));
        }
        Element users = made.get(List.of(spoken.tier()));
        if (users != null && !spoken.tier().isEmpty()) {
            return users;
        }
        for (int row = 0; ; row++) {
            Element tier = made.computeIfAbsent(
                    List.of(spoken.speaker(), row),
                    key -> addTier(spoken.speaker(), "utterance", spoken.speaker(), null));
            if (reached.getOrDefault(tier, 0L) <= millisecondsOf(spoken.start())) {
                annotate(tier, spoken.start(), spoken.end(), spoken.text());
                return tier;
            }
        }
    }

    private Element dependent(Element top, Element parent, String level, Spoken spoken) {
        return made.computeIfAbsent(
                List.of(top, spoken.speaker(), level),
                key -> addTier(TierNames.of(spoken.speaker(), level), "aligned " + level, spoken.speaker(), parent));
    }

    private Element addTier(String name, String type, String participant, @Nullable Element parent) {
        String typeName = typeFor(type, parent == null ? "" : INCLUDED);
        Element tier =
                addSection("TIER", "TIER_ID", unused(name.isBlank() ? "tier" : name), "LINGUISTIC_TYPE_REF", typeName);
        if (!participant.isEmpty()) {
            set(tier, "PARTICIPANT", participant);
        }
        return parent == null ? tier : set(tier, "PARENT_REF", parent.getAttribute("TIER_ID"));
    }

    /** A type of that name, or of a longer one if the user's own has other constraints. */
    private String typeFor(String name, String constraint) {
        Optional<Element> same = find("LINGUISTIC_TYPE", "LINGUISTIC_TYPE_ID", name);
        if (same.isPresent()) {
            return same.get().getAttribute("CONSTRAINTS").equals(constraint) ? name : typeFor(name + "+", constraint);
        }
        Element type = addSection(
                "LINGUISTIC_TYPE", "LINGUISTIC_TYPE_ID", name, "TIME_ALIGNABLE", "true", "GRAPHIC_REFERENCES", "false");
        if (!constraint.isEmpty()) {
            set(type, "CONSTRAINTS", constraint);
            if (find("CONSTRAINT", "STEREOTYPE", constraint).isEmpty()) {
                String meaning = "Timed annotations within their parent's interval, with gaps allowed";
                addSection("CONSTRAINT", "STEREOTYPE", constraint, "DESCRIPTION", meaning);
            }
        }
        return name;
    }

    private String unused(String name) {
        String id = name;
        for (int n = 2; find("TIER", "TIER_ID", id).isPresent(); n++) {
            id = name + " " + n;
        }
        return id;
    }

    private void annotate(Element tier, Spoken spoken, Segment part, String text) {
        double start = Math.min(spoken.end(), spoken.start() + part.start());
        annotate(tier, start, Math.min(spoken.end(), spoken.start() + part.end()), text);
    }

    /** Annotations of one tier may not overlap, and each lasts a millisecond at least. */
    private void annotate(Element tier, double start, double end, String text) {
        long from = Math.max(reached.getOrDefault(tier, 0L), millisecondsOf(start));
        long to = millisecondsOf(end);
        if (to > from) {
            reached.put(tier, to);
            Element annotation =
                    set(document.createElement("ALIGNABLE_ANNOTATION"), "ANNOTATION_ID", newAnnotationId());
            set(annotation, "TIME_SLOT_REF1", slotAt(from), "TIME_SLOT_REF2", slotAt(to));
            annotation
                    .appendChild(document.createElement("ANNOTATION_VALUE"))
                    .setTextContent(NOT_IN_XML.matcher(text).replaceAll(""));
            tier.appendChild(document.createElement("ANNOTATION")).appendChild(annotation);
        }
    }

    private long millisecondsOf(double seconds) {
        return Math.round(1000 * (seconds - origin));
    }

    String newAnnotationId() {
        return "a" + ++lastAnnotation;
    }

    Element root() {
        return root;
    }

    /** The slots that are not yet in the file. */
    List<Element> newSlots() {
        return slots;
    }

    String slotAt(long milliseconds) {
        String id = "ts" + ++lastSlot;
        slots.add(set(document.createElement("TIME_SLOT"), "TIME_SLOT_ID", id, "TIME_VALUE", "" + milliseconds));
        return id;
    }

    /** Merges the new slots in by time. The user's keep their order, which is all that places a slot without a time. */
    private void placeSlots(Element order) {
        ToDoubleFunction<Element> time =
                slot -> Decimals.parse(slot.getAttribute("TIME_VALUE")).orElse(-1);
        Deque<Element> users = new ArrayDeque<>(XmlFile.children(order, "TIME_SLOT"));
        slots.sort(Comparator.comparingDouble(time));
        for (Element slot : slots) {
            while (!users.isEmpty() && time.applyAsDouble(users.getFirst()) <= time.applyAsDouble(slot)) {
                users.removeFirst();
            }
            order.insertBefore(slot, users.peekFirst());
        }
    }

    Element addSection(String name, String... attributes) {
        Node later = root.getFirstChild();
        List<String> earlier = SECTIONS.subList(0, SECTIONS.indexOf(name) + 1);
        while (later != null && !(later instanceof Element element && !earlier.contains(element.getTagName()))) {
            later = later.getNextSibling();
        }
        Element section = set(document.createElement(name), attributes);
        root.insertBefore(section, later);
        return section;
    }

    Optional<Element> find(String section, String key, String value) {
        return XmlFile.children(root, section).stream()
                .filter(each -> each.getAttribute(key).equals(value))
                .findFirst();
    }

    /** The highest number in the ids that are a prefix and a number. */
    private long highest(String attribute, String prefix) {
        NodeList all = root.getElementsByTagName("*");
        return IntStream.range(0, all.getLength())
                .mapToObj(i -> ((Element) all.item(i)).getAttribute(attribute))
                .filter(id -> id.startsWith(prefix) && id.matches(prefix + "\\d{1,15}"))
                .mapToLong(id -> Long.parseLong(id.substring(prefix.length())))
                .max()
                .orElse(0);
    }

    private static Element set(Element element, String... namesAndValues) {
        for (int i = 0; i < namesAndValues.length; i += 2) {
            element.setAttribute(
                    namesAndValues[i], NOT_IN_XML.matcher(namesAndValues[i + 1]).replaceAll(""));
        }
        return element;
    }
}
