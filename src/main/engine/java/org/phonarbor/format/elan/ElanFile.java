package org.phonarbor.format.elan;

import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.XmlFile;
import org.phonarbor.message.Problem;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** An ELAN annotation file, with every tier's labels at their times on ELAN's own time line, in seconds. */
public final class ElanFile {
    private static final Pattern ID = Pattern.compile("ANNOTATION_ID=[\"']([^\"']*+)");
    private static final int MAX_DEPTH = 50;
    private static final String START = "TIME_SLOT_REF1";
    private static final String END = "TIME_SLOT_REF2";

    private final Path file;
    private final Document document;
    private final Map<String, Integer> lines = new HashMap<>();
    private final Map<String, Element> tiers = new LinkedHashMap<>();
    private final Map<String, Element> annotations = new HashMap<>();
    private final Map<String, Double> slots = new HashMap<>();

    /** For a side and a time slot, an annotation of any tier that has the slot on that side. */
    private final Map<List<String>, Element> bySlot = new HashMap<>();

    /**
     * A tier.
     *
     * @param root the name of the independent tier that it hangs from, or its own
     * @param labels those that have no times of their own are joined into one for each stretch that has
     */
    public record Tier(String name, String participant, String root, int depth, List<TextGrid.Interval> labels) {}

    /**
     * A linked recording.
     *
     * @param name its file's name, without folders
     * @param origin the time in it, in seconds, at which ELAN's time line starts
     */
    public record Medium(String name, double origin, boolean isSound) {}

    private ElanFile(Path file, String text) {

        this.file = file;
        document = XmlFile.parse(text, file);
        Element root = document.getDocumentElement();
        if (!root.getTagName().equals("ANNOTATION_DOCUMENT")
                || section("HEADER").isEmpty()) {
            throw Problem.of("elan.notElan").in(file).toException();
        }
        String units = section("HEADER").orElseThrow().getAttribute("TIME_UNITS");
        if (!units.isEmpty() && !units.equalsIgnoreCase("milliseconds")) {
            throw Problem.of("elan.frames", units).in(file).toException();
        }
        noteLines(text);
        section("TIME_ORDER").stream()
                .flatMap(order -> XmlFile.children(order, "TIME_SLOT").stream())
                .forEach(slot ->
                        slots.put(slot.getAttribute("TIME_SLOT_ID"), secondsOf(slot.getAttribute("TIME_VALUE"))));
        for (Element tier : XmlFile.children(root, "TIER")) {
            tiers.putIfAbsent(tier.getAttribute("TIER_ID"), tier);
            for (Element each : annotationsOf(tier)) {
                annotations.put(each.getAttribute("ANNOTATION_ID"), each);
                noteSlots(each, bySlot);
            }
        }
    }

    public static ElanFile read(Path file, @Nullable Charset encoding) {
        return new ElanFile(file, XmlFile.textOf(file, encoding));
    }

    public List<Tier> tiers() {
        List<Tier> all = new ArrayList<>();
        tiers.forEach((name, tier) -> {
            List<Element> line = lineOf(tier);
            Stream<String> named =
                    line.stream().map(each -> each.getAttribute("PARTICIPANT").strip());
            String participant = named.filter(own -> !own.isEmpty()).findFirst().orElse("");
            String root = line.get(line.size() - 1).getAttribute("TIER_ID");
            all.add(new Tier(
                    TextFile.composed(name), TextFile.composed(participant), root, line.size() - 1, labelsOf(tier)));
        });
        return all;
    }

    /** Sound files come before videos. */
    public List<Medium> media() {
        Element header = section("HEADER").orElseThrow();
        return Stream.concat(
                        XmlFile.children(header, "MEDIA_DESCRIPTOR").stream().map(ElanFile::mediumOf),
                        Stream.of(new Medium(nameIn(header.getAttribute("MEDIA_FILE")), 0, true)))
                .filter(medium -> !medium.name().isEmpty())
                .sorted(Comparator.comparing(medium -> !medium.isSound()))
                .toList();
    }

    /**
     * Where ELAN's time line starts in a recording: as linked, or as in the one that it was converted or renamed from.
     */
    public double originIn(Path sound) {
        String name = TextFile.composed(Folders.nameOf(sound));
        String stem = name.substring(0, name.lastIndexOf('.') + 1);
        Comparator<Medium> linkedFirst =
                Comparator.comparing(medium -> !medium.name().equalsIgnoreCase(name));
        return media().stream()
                .min(linkedFirst.thenComparing(medium -> !medium.name().startsWith(stem)))
                .map(Medium::origin)
                .orElse(0.0);
    }

    /** Its tiers on the time line of a recording. What has no times is left out. */
    public TextGrid asGrid(Path sound, double seconds) {
        double origin = originIn(sound);
        List<TextGrid.Tier> all = new ArrayList<>();
        for (Tier tier : tiers()) {
            List<TextGrid.Interval> labels = tier.labels.stream()
                    .filter(label -> label.end() > label.start())
                    .map(label -> label.retimed(time -> time + origin))
                    .toList();
            all.add(new TextGrid.Tier(tier.name, false, 0, seconds, labels));
        }
        return new TextGrid(0, seconds, all);
    }

    Path file() {
        return file;
    }

    Document document() {
        return document;
    }

    /**
     * The nearest tier, from the named one upward, whose annotations have times. Only such a tier can hold timed ones.
     */
    Optional<Element> timedTierAbove(String name) {
        return tiers.values().stream()
                .filter(tier ->
                        TextFile.composed(tier.getAttribute("TIER_ID")).strip().equals(name))
                .flatMap(tier -> lineOf(tier).stream())
                .filter(tier -> annotationsOf(tier).stream()
                        .allMatch(each ->
                                each.hasAttribute(START) && !Double.isNaN(timeOf(each, START) + timeOf(each, END))))
                .findFirst();
    }

    static Medium mediumOf(Element descriptor) {
        String url = descriptor.getAttribute(
                descriptor.getAttribute("RELATIVE_MEDIA_URL").isEmpty() ? "MEDIA_URL" : "RELATIVE_MEDIA_URL");
        double origin =
                Decimals.parse(descriptor.getAttribute("TIME_ORIGIN").strip()).orElse(0) / 1000;
        return new Medium(
                nameIn(url), origin, descriptor.getAttribute("MIME_TYPE").startsWith("audio"));
    }

    private static String nameIn(String url) {
        String name = url.substring(Math.max(url.lastIndexOf('/'), url.lastIndexOf('\\')) + 1);
        try {
            return TextFile.composed(URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8));
        } catch (IllegalArgumentException notEncoded) {
            return TextFile.composed(name);
        }
    }

    /** A tier, its parent, and so on. */
    private List<Element> lineOf(Element tier) {
        List<Element> line = new ArrayList<>();
        for (Element at = tier; at != null && line.size() < MAX_DEPTH; ) {
            line.add(at);
            at = at.hasAttribute("PARENT_REF") ? tiers.get(at.getAttribute("PARENT_REF")) : null;
        }
        return line;
    }

    private List<TextGrid.Interval> labelsOf(Element tier) {
        Map<List<Double>, TextGrid.Interval> labels = new LinkedHashMap<>();
        Map<List<String>, Element> neighbours = new HashMap<>();
        List<Element> own = chained(annotationsOf(tier));
        own.forEach(each -> noteSlots(timed(each), neighbours));
        for (Element annotation : own) {
            Element timed = timed(annotation);
            double start = edgeOf(timed, START, END, neighbours);
            double end = edgeOf(timed, END, START, neighbours);
            String text = XmlFile.children(annotation, "ANNOTATION_VALUE").stream()
                    .map(Element::getTextContent)
                    .collect(Collectors.joining());
            int line = lines.getOrDefault(annotation.getAttribute("ANNOTATION_ID"), 0);
            labels.merge(
                    Double.isNaN(start + end) ? List.of((double) labels.size()) : List.of(start, end),
                    new TextGrid.Interval(start, end, TextFile.composed(text), line),
                    (earlier, later) -> earlier.withText(earlier.text() + " " + later.text()));
        }
        return labels.values().stream()
                .sorted(Comparator.comparingDouble(TextGrid.Interval::start))
                .toList();
    }

    /** The annotation itself if it has time slots, or else the one that it refers to. */
    private Element timed(Element annotation) {
        Element found = annotation;
        for (int depth = 0; depth < MAX_DEPTH && found.hasAttribute("ANNOTATION_REF"); depth++) {
            found = annotations.getOrDefault(found.getAttribute("ANNOTATION_REF"), found);
        }
        return found;
    }

    /** A slot may have no time, and the annotation then shares the edge of its neighbour. NaN if none has one. */
    private double edgeOf(Element annotation, String side, String opposite, Map<List<String>, Element> neighbours) {
        Element at = annotation;
        for (int steps = 0; steps < 1000 && Double.isNaN(timeOf(at, side)); steps++) {
            List<String> slot = List.of(opposite, at.getAttribute(side));
            // A tier of morphemes may lack a word that the tier above it has.
            Element next = neighbours.getOrDefault(slot, bySlot.get(slot));
            if (next == null) {
                break;
            }
            at = next;
        }
        return timeOf(at, side);
    }

    private static void noteSlots(Element annotation, Map<List<String>, Element> bySlot) {
        Stream.of(START, END)
                .filter(annotation::hasAttribute)
                .forEach(side -> bySlot.putIfAbsent(List.of(side, annotation.getAttribute(side)), annotation));
    }

    /** The parts of a symbolic subdivision each name the one before, and may stand in the file in any order. */
    private static List<Element> chained(List<Element> annotations) {
        Map<String, Element> following = new HashMap<>();
        annotations.forEach(each -> following.put(each.getAttribute("PREVIOUS_ANNOTATION"), each));
        following.remove("");
        Set<Element> ordered = new LinkedHashSet<>();
        for (Element first : annotations) {
            Element at = first.getAttribute("PREVIOUS_ANNOTATION").isEmpty() ? first : null;
            while (at != null && ordered.add(at)) {
                at = following.get(at.getAttribute("ANNOTATION_ID"));
            }
        }
        ordered.addAll(annotations);
        return List.copyOf(ordered);
    }

    private double timeOf(Element annotation, String side) {
        return slots.getOrDefault(annotation.getAttribute(side), Double.NaN);
    }

    private static double secondsOf(String milliseconds) {
        return Decimals.parse(milliseconds.strip()).orElse(Double.NaN) / 1000;
    }

    static List<Element> annotationsOf(Element tier) {
        return XmlFile.children(tier, "ANNOTATION").stream()
                .flatMap(holder -> Stream.of("ALIGNABLE_ANNOTATION", "REF_ANNOTATION")
                        .flatMap(kind -> XmlFile.children(holder, kind).stream()))
                .toList();
    }

    private Optional<Element> section(String name) {
        return XmlFile.children(document.getDocumentElement(), name).stream().findFirst();
    }

    /** A tree forgets where its elements stood, and a finding should name the line. */
    private void noteLines(String text) {
        int line = 1;
        int counted = 0;
        for (Matcher id = ID.matcher(text); id.find(); lines.put(id.group(1), line)) {
            for (; counted < id.start(); counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
        }
    }
}
