package dev.lanelight.internal.bakefile.version1;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.ZipArchive;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;

/**
 * A 3MF file in the form in which release 0.2.0 gave it to Assimp, which has all its objects in one model part.
 *
 * <p>Slicers keep each mesh in a part of its own, as 3MF's production extension allows. Their resources are copied into the
 * main part. Each part numbers its resources from 1, so all of them are numbered again.
 */
record ThreeMfPackage(byte[] bytes, double metresPerUnit) {
    private static final Pattern UNIT = Pattern.compile("<model\\s[^>]*\\bunit\\s*=\\s*[\"'](\\w+)");
    private static final Map<String, Double> METRES = Map.of(
            "micron", 1e-6, "millimeter", 1e-3, "centimeter", 0.01, "inch", 0.0254, "foot", 0.3048, "meter", 1.0);
    private static final int HEAD_BYTES = 1 << 14;
    private static final QName PART_PATH =
            new QName("http://schemas.microsoft.com/3dmanufacturing/production/2015/06", "path");

    /** The attributes that hold the number of a resource. */
    private static final Set<String> NUMBERS = Set.of("id", "objectid", "pid", "texid");

    static ThreeMfPackage read(Path file) {
        try (ZipArchive archive = ZipArchive.open(file)) {
            // The main part is the one nearest the root.
            List<Path> parts = archive.files.stream()
                    .filter(entry -> InputFiles.extension(entry).equals("model"))
                    .sorted(Comparator.comparing(Path::getNameCount)
                            .thenComparing(part -> !part.endsWith("3dmodel.model")))
                    .toList();
            Matcher unit = UNIT.matcher(
                    parts.isEmpty() ? "" : InputFiles.decode(InputFiles.readStart(parts.getFirst(), HEAD_BYTES)));
            Double metres = METRES.get(unit.find() ? unit.group(1) : "millimeter");
            if (metres == null) {
                throw new LanelightException(file + ": 3MF has no unit '" + unit.group(1) + "'");
            }
            return new ThreeMfPackage(parts.size() > 1 ? merge(archive, parts) : InputFiles.read(file), metres);
        } catch (IOException | XMLStreamException e) {
            throw new LanelightException(
                    file + ": this 3MF file is damaged: "
                            + String.valueOf(e.getMessage()).replace('\n', ' '),
                    e);
        }
    }

    private static byte[] merge(ZipArchive archive, List<Path> parts) throws IOException, XMLStreamException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Path entry : archive.files) {
                if (!parts.contains(entry)) {
                    zip.putNextEntry(new ZipEntry(entry.toString().substring(1)));
                    Files.copy(entry, zip);
                }
            }
            zip.putNextEntry(new ZipEntry("_rels/.rels"));
            Files.copy(archive.root().resolve("_rels/.rels"), zip);
            zip.putNextEntry(new ZipEntry(parts.getFirst().toString().substring(1)));
            Writer text = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
            XMLEventWriter out = XMLOutputFactory.newDefaultFactory().createXMLEventWriter(text);
            copy(parts.getFirst(), parts, new HashMap<>(), out);
            out.flush();
        }
        return bytes.toByteArray();
    }

    /** Copies the whole of the main part, or only the resources of another. */
    private static void copy(Path part, List<Path> parts, Map<String, Integer> numbers, XMLEventWriter out)
            throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        XMLEventFactory events = XMLEventFactory.newDefaultFactory();
        boolean isMain = part.equals(parts.getFirst());
        boolean copying = isMain;
        try (InputStream bytes = Files.newInputStream(part)) {
            for (XMLEventReader in = factory.createXMLEventReader(bytes); in.hasNext(); ) {
                XMLEvent event = in.nextEvent();
                if (event.isEndElement() && isResources(event.asEndElement().getName())) {
                    copying = isMain;
                }
                if (copying && event.isStartElement()) {
                    out.add(renumbered(event.asStartElement(), part, numbers, events));
                } else if (copying && event.isEndElement()) {
                    out.add(event);
                }
                if (event.isStartElement() && isResources(event.asStartElement().getName())) {
                    copying = true;
                    for (Path other : isMain ? parts.subList(1, parts.size()) : List.<Path>of()) {
                        copy(other, parts, numbers, out);
                    }
                }
            }
        }
    }

    private static boolean isResources(QName element) {
        return element.getLocalPart().equals("resources");
    }

    private static StartElement renumbered(
            StartElement element, Path part, Map<String, Integer> numbers, XMLEventFactory events) {
        Attribute otherPart = element.getAttributeByName(PART_PATH);
        String owner = otherPart == null ? part.toString() : otherPart.getValue();
        List<Attribute> attributes = new ArrayList<>();
        element.getAttributes()
                .forEachRemaining(attribute -> attributes.add(
                        NUMBERS.contains(attribute.getName().getLocalPart())
                                ? events.createAttribute(
                                        attribute.getName(),
                                        numbers.computeIfAbsent(
                                                        owner + " " + attribute.getValue(), _ -> numbers.size() + 1)
                                                .toString())
                                : attribute));
        return events.createStartElement(element.getName(), attributes.iterator(), element.getNamespaces());
    }
}
