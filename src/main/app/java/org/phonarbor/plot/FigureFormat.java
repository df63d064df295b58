package org.phonarbor.plot;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.w3c.dom.Document;

/** The files that a figure can be saved as. */
public enum FigureFormat {
    PNG,
    SVG,
    PDF,
    CSV;

    private static final double PNG_SCALE = 2;

    /** A huge tree is scaled down to stay within this many pixels. */
    private static final double MAX_PIXELS = 40e6;

    public static FigureFormat of(Path file) {
        return Arrays.stream(values())
                .filter(format -> Folders.nameOf(file).toLowerCase(Locale.ROOT).endsWith(format.extension()))
                .findFirst()
                .orElseThrow(() -> Problem.of("figure.unknownFormat").in(file).toException());
    }

    public String extension() {
        return "." + Messages.idOf(this);
    }

    public void write(Figure figure, Dimension size, Palette palette, Path file) {
        AtomicFile.write(file, out -> write(figure, size, palette, out));
    }

    public void write(Figure figure, Dimension size, Palette palette, OutputStream out) throws IOException {
        Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        double scale = Math.min(PNG_SCALE, Math.sqrt(MAX_PIXELS / size.width / size.height));
        switch (this) {
            case PNG -> ImageIO.write(render(figure, size, palette, scale), "png", out);
            case SVG -> svg(figure, size, palette, text);
            case PDF -> pdf(figure, size, palette, out);
            case CSV -> figure.data().writeTo(text, ',');
        }
        text.flush();
    }

    /** The figure as pixels, {@code scale} of them to the point. */
    public static BufferedImage render(Figure figure, Dimension size, Palette palette, double scale) {
        BufferedImage image = new BufferedImage(
                (int) Math.ceil(size.width * scale),
                (int) Math.ceil(size.height * scale),
                BufferedImage.TYPE_INT_ARGB_PRE);
        Graphics2D g = image.createGraphics();
        g.scale(scale, scale);
        paint(figure, g, size, palette);
        g.dispose();
        return image;
    }

    private static void paint(Figure figure, Graphics2D g, Dimension size, Palette palette) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.setColor(palette.background());
        g.fillRect(0, 0, size.width + 1, size.height + 1);
        figure.draw(g, size, palette);
    }

    private static void svg(Figure figure, Dimension size, Palette palette, Writer out) throws IOException {
        Document document;
        try {
            document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException unexpected) {
            throw new IllegalStateException(unexpected);
        }
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setImageHandler(new EmbeddedPng());
        SVGGraphics2D g = new SVGGraphics2D(context, false);
        g.setSVGCanvasSize(size);
        paint(figure, g, size, palette);
        StringWriter svg = new StringWriter();
        g.stream(svg, true, true);
        // A viewer that lacks the font must not fall back on one with serifs.
        out.write(svg.toString()
                .replace("font-family:'" + Typeface.FAMILY + "'", "font-family:'" + Typeface.FAMILY + "',sans-serif"));
    }

    /** Text is drawn as outlines, so IPA and Japanese need no embedded font. */
    private static void pdf(Figure figure, Dimension size, Palette palette, OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PDPage page = new PDPage(new PDRectangle(size.width, size.height));
            document.addPage(page);
            PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, size.width, size.height);
            paint(figure, g, size, palette);
            g.dispose();
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(g.getXFormObject());
            }
            document.save(out);
        }
    }

    /** Encodes heat maps with the JDK, which spares Batik's codec module. */
    private static final class EmbeddedPng extends ImageHandlerBase64Encoder {
        @Override
        public void encodeImage(RenderedImage image, OutputStream out) throws SVGGraphics2DIOException {
            try {
                ImageIO.write(image, "png", out);
            } catch (IOException failure) {
                throw new SVGGraphics2DIOException(failure);
            }
        }
    }
}
