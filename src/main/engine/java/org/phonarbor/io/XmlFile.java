package org.phonarbor.io;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.commons.io.input.XmlStreamReader;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Problem;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads and writes XML. A document type is refused, so no entity is ever expanded and nothing outside the file is read.
 */
public final class XmlFile {

    private static final String MAX_DEPTH = "50";

    private XmlFile() {}

    /**
     * A file's text. Its declaration names the encoding only if it is not Unicode, since editors leave a wrong one
     * standing.
     */
    public static String textOf(Path file, @Nullable Charset encoding) {
        return TextFile.asWritten(file, declaredIn(BinaryFile.head(file, 200)).orElse(encoding));
    }

    static Optional<Charset> declaredIn(byte[] bytes) {
        try (XmlStreamReader in = XmlStreamReader.builder().setByteArray(bytes).get()) {
            return TextEncoding.named(in.getEncoding())
                    .filter(own -> !own.name().startsWith("UTF"));
        } catch (IOException unknownEncoding) {
            return Optional.empty();
        }
    }

    public static Document parse(String text, Path file) {
        if (text.chars().filter(c -> c == '<' || c == '=').count() > Limits.xmlNodes()) {
            throw Problem.of("io.tooManyTags", Limits.xmlNodes()).in(file).toException();
        }
        if (text.contains("<!DOCTYPE")) {
            throw Problem.of("io.doctype").in(file).toException();
        }
        String body = text.stripLeading();
        try {
            DocumentBuilder builder = builder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(body)));
        } catch (SAXException | IOException malformed) {
            int above = text.substring(0, text.length() - body.length()).split("\n", -1).length - 1;
            int line = malformed instanceof SAXParseException placed ? Math.max(0, above + placed.getLineNumber()) : 0;
            String cause = String.valueOf(malformed.getMessage());
            Problem problem = cause.startsWith("JAXP00010006")
                    ? Problem.of("io.tooDeep", MAX_DEPTH)
                    : Problem.of("io.badXml", cause);
            throw problem.at(file, line).toException();
        }
    }

    public static Document empty() {
        return builder().newDocument();
    }

    /** The elements of one name right under another. */
    public static List<Element> children(Element parent, String name) {
        List<Element> found = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element element && element.getTagName().equals(name)) {
                found.add(element);
            }
        }
        return found;
    }

    /** The elements of one name at any depth under another, in their order. */
    public static List<Element> descendants(Element parent, String name) {
        NodeList found = parent.getElementsByTagName(name);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    /** The document as indented text, to be saved as UTF-8. */
    public static String toText(Document document) {
        removeIndents(document.getDocumentElement());
        try {
            Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.INDENT, "yes");
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            StringWriter text = new StringWriter();
            writer.transform(new DOMSource(document.getDocumentElement()), new StreamResult(text));
            return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    + text.toString().replace("\r\n", "\n");
        } catch (TransformerException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static void removeIndents(Node parent) {
        for (Node child = parent.getFirstChild(), next; child != null; child = next) {
            next = child.getNextSibling();
            if (child.getNodeType() == Node.TEXT_NODE && child.getNodeValue().isBlank()) {
                parent.removeChild(child);
            } else {
                removeIndents(child);
            }
        }
    }

    private static DocumentBuilder builder() {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            return factory.newDocumentBuilder();
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
