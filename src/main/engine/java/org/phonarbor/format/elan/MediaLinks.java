package org.phonarbor.format.elan;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.XmlFile;
import org.w3c.dom.Element;

/**
 * The links of an ELAN file to its media, for the folder that it is saved in. ELAN takes a link for a plain path and
 * decodes nothing in it, so nothing is escaped.
 *
 * @param from the folder that the file came from; null for a new one
 */
record MediaLinks(Element header, @Nullable Path from, Path folder) {
    private static final String MEDIA = "MEDIA_DESCRIPTOR";

    /** Links the aligned sound, in place of the link that it was found for, and keeps every other link alive. */
    void link(Path sound, double origin) {
        List<Element> media = XmlFile.children(header, MEDIA);
        String name = TextFile.composed(Folders.nameOf(sound));
        List<Element> dead = media.stream()
                .filter(each -> ElanFile.mediumOf(each).isSound()
                        && targetOf(each, "MEDIA_URL").filter(Files::exists).isEmpty())
                .toList();
        Optional<Element> same = media.stream()
                .filter(each -> ElanFile.mediumOf(each).name().equalsIgnoreCase(name))
                .findFirst();
        String stem = name.substring(0, name.lastIndexOf('.') + 1);
        Element own = same.or(() -> dead.stream()
                        .filter(each -> dead.size() == 1
                                || ElanFile.mediumOf(each).name().startsWith(stem))
                        .findFirst())
                .orElseGet(() -> (Element)
                        header.insertBefore(header.getOwnerDocument().createElement(MEDIA), header.getFirstChild()));
        if (same.isEmpty()) {
            own.setAttribute("MIME_TYPE", typeOf(name));
            if (origin != 0) {
                own.setAttribute("TIME_ORIGIN", Long.toString(Math.round(1000 * origin)));
            }
        }
        media.forEach(each -> rebase(each, "MEDIA_URL"));
        XmlFile.children(header, "LINKED_FILE_DESCRIPTOR").forEach(each -> rebase(each, "LINK_URL"));
        point(own, "MEDIA_URL", sound, true);
    }

    /** A file that is not there just now may be back later, so its relative link is rebased all the same. */
    private void rebase(Element link, String attribute) {
        targetOf(link, attribute).ifPresent(target -> point(link, attribute, target, Files.exists(target)));
    }

    /** Where ELAN would look: at the absolute link, beside the file, and at the relative link. */
    private Optional<Path> targetOf(Element link, String attribute) {
        if (from == null) {
            return Optional.empty();
        }
        String absolute =
                link.getAttribute(attribute).replaceFirst("^file:/*(?=/)", "").replaceFirst("^/(?=\\p{Alpha}:)", "");
        String relative = link.getAttribute("RELATIVE_" + attribute).replaceFirst("^file:/*", "");
        Optional<Path> moved = resolved(relative);
        Stream<Optional<Path>> places =
                Stream.of(resolved(absolute), resolved(absolute.substring(absolute.lastIndexOf('/') + 1)), moved);
        return places.flatMap(Optional::stream)
                .filter(Files::isRegularFile)
                .findFirst()
                .or(() -> moved);
    }

    private Optional<Path> resolved(String path) {
        try {
            return path.isEmpty() ? Optional.empty() : Optional.of(Folders.resolve(requireNonNull(from), path));
        } catch (InvalidPathException ofAnotherSystem) {
            return Optional.empty();
        }
    }

    private void point(Element link, String attribute, Path target, boolean absoluteToo) {
        if (absoluteToo) {
            String absolute = target.toString().replace(File.separatorChar, '/');
            link.setAttribute(attribute, "file://" + (absolute.startsWith("/") ? "" : "/") + absolute);
        }
        link.removeAttribute("RELATIVE_" + attribute);
        if (Objects.equals(target.getRoot(), folder.getRoot())) {
            String relative = Folders.pathFrom(folder, target);
            link.setAttribute("RELATIVE_" + attribute, (relative.startsWith("../") ? "" : "./") + relative);
        }
    }

    private static String typeOf(String name) {
        return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "wav" -> "audio/x-wav";
            case "mp4" -> "video/mp4";
            case "mov", "mpg", "mpeg", "avi", "mkv", "webm", "wmv", "m4v", "mts" -> "video/*";
            default -> "audio/*";
        };
    }
}
