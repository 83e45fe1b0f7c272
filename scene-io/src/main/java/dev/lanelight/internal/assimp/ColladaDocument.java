package dev.lanelight.internal.assimp;

import dev.lanelight.internal.files.InputFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A COLLADA file, rewritten where Assimp would misread it. */
final class ColladaDocument {
    private static final Pattern ENCODING = Pattern.compile("^\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w-]*)");
    private static final int MAX_DEPTH = 1000;
    private static final Set<String> PRIMITIVES =
            Set.of("triangles", "polylist", "polygons", "tristrips", "trifans", "lines", "linestrips");

    final Element root;
    private final Consumer<String> warn;
    private boolean isChanged;

    private ColladaDocument(Element root, boolean isChanged, Consumer<String> warn) {
        this.root = root;
        this.isChanged = isChanged;
        this.warn = warn;
    }

    /** Parses a file. It returns nothing for one that is not well-formed, which Assimp's more lenient parser may still read. */
    static Optional<ColladaDocument> parse(byte[] bytes, Consumer<String> warn) {
        String text = InputFiles.decode(bytes);
        boolean isLegacy = text.indexOf('\uFFFD') >= 0 && !InputFiles.isUtf16(bytes);
        if (isLegacy) {
            Matcher stated = ENCODING.matcher(text);
            boolean isKnown = stated.find()
                    && Charset.isSupported(stated.group(1))
                    && !stated.group(1).matches("(?i)utf.*");
            text = new String(bytes, isKnown ? Charset.forName(stated.group(1)) : StandardCharsets.ISO_8859_1);
        }
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            // Leaving out the declaration keeps the encoding that it names from being used when the text is written
            // again.
            return Optional.of(new ColladaDocument(
                    parser.parse(new InputSource(new StringReader(text.replaceFirst("^\\s*<\\?xml[^>]*>", ""))))
                            .getDocumentElement(),
                    isLegacy,
                    warn));
        } catch (SAXException | IOException e) {
            warn.accept("it is not well-formed XML (" + e.getMessage()
                    + "), so its lights and cameras are not used and its materials may be wrong");
            return Optional.empty();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the bytes to give to Assimp, which are the file's own if nothing needs to change. */
    byte[] rewritten(byte[] original) {
        Xml.all(root, "effect").forEach(this::rewriteEffect);
        renumberTexCoordSets();
        isChanged |= ColladaOrigins.separate(root);
        if (!isChanged) {
            return original;
        }
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(root), new StreamResult(bytes));
            return bytes.toByteArray();
        } catch (TransformerException e) {
            throw new IllegalStateException(e);
        }
    }

    private void rewriteEffect(Element effect) {
        for (Element constant : Xml.all(effect, "constant")) {
            // A constant surface shows its emission, where an unlit material shows its diffuse colour.
            Optional<Element> emission = Xml.child(constant, "emission");
            Optional<Element> diffuse = Xml.child(constant, "diffuse");
            if (emission.isPresent()
                    && ((diffuse.isEmpty()
                                    && Xml.numbers(emission.get().getTextContent())
                                                    .limit(3)
                                                    .sum()
                                            > 0)
                            || Xml.child(emission.get(), "texture").isPresent())) {
                diffuse.ifPresent(constant::removeChild);
                root.getOwnerDocument().renameNode(emission.get(), null, "diffuse");
                isChanged = true;
            }
        }
        for (Element texture : Xml.all(effect, "texture")) {
            Element slot = (Element) texture.getParentNode();
            if (slot.getTagName().equals("ambient")) {
                // Assimp takes it for a map of occlusion, but it is a colour, and nearly always the diffuse one again.
                if (!image(effect, texture)
                        .equals(Xml.first(effect, "diffuse")
                                .flatMap(diffuse -> Xml.child(diffuse, "texture"))
                                .map(other -> image(effect, other))
                                .orElse(""))) {
                    warn.accept("the ambient texture of the effect '" + effect.getAttribute("id") + "' is not used");
                }
                slot.removeChild(texture);
                isChanged = true;
            } else {
                parameter(effect, texture.getAttribute("texture")).ifPresent(sampler -> {
                    copyWrap(sampler, "wrap_s", texture, "U");
                    copyWrap(sampler, "wrap_t", texture, "V");
                });
                tileFromCorner(texture, "U");
                tileFromCorner(texture, "V");
            }
        }
    }

    private static Optional<Element> parameter(Element effect, String name) {
        return Xml.all(effect, "newparam").stream()
                .filter(parameter -> parameter.getAttribute("sid").equals(name))
                .findFirst();
    }

    /** Follows a texture through its sampler and its surface to the id of its image. */
    private static String image(Element effect, Element texture) {
        String name = texture.getAttribute("texture");
        String surface = parameter(effect, name)
                .map(sampler -> Xml.first(sampler, "instance_image")
                        .map(image -> image.getAttribute("url"))
                        .orElse(Xml.text(sampler, "source")))
                .orElse(name);
        return parameter(effect, surface)
                .map(found -> Xml.text(found, "init_from"))
                .orElse(surface);
    }

    /** Assimp ignores a sampler's wrap modes, and reads only those of Maya's extension. */
    private void copyWrap(Element sampler, String mode, Element texture, String axis) {
        String wrap = Xml.text(sampler, mode);
        if (wrap.matches("CLAMP.*|BORDER|MIRROR.*")
                && Xml.first(texture, "wrap" + axis).isEmpty()) {
            Xml.append(mayaExtension(texture), (wrap.startsWith("MIRROR") ? "mirror" : "wrap") + axis)
                    .setTextContent(Boolean.toString(wrap.startsWith("MIRROR")));
            isChanged = true;
        }
    }

    /** Maya repeats a texture from its corner, and Assimp from its centre. Another offset makes up for that. */
    private void tileFromCorner(Element texture, String axis) {
        double repeat = Xml.number(texture, "repeat" + axis, 1);
        if (repeat != 1 && repeat != 0 && Xml.number(texture, "rotateUV", 0) == 0) {
            double offset = (Xml.number(texture, "offset" + axis, 0) - 0.5) / repeat + 0.5;
            Xml.setNumbers(
                    Xml.first(texture, "offset" + axis)
                            .orElseGet(() -> Xml.append(mayaExtension(texture), "offset" + axis)),
                    offset);
            isChanged = true;
        }
    }

    private static Element mayaExtension(Element texture) {
        return Xml.first(texture, "technique").orElseGet(() -> {
            Element technique = Xml.append(Xml.append(texture, "extra"), "technique");
            technique.setAttribute("profile", "MAYA");
            return technique;
        });
    }

    /** Assimp numbers a mesh's sets of texture coordinates from 0, but leaves the materials' references to them as they are. */
    private void renumberTexCoordSets() {
        Map<String, Element> geometries = Xml.byReference(root, "geometry");
        Xml.byReference(root, "controller")
                .forEach((reference, controller) -> Xml.first(controller, "skin")
                        .map(skin -> geometries.get(skin.getAttribute("source")))
                        .ifPresent(geometry -> geometries.put(reference, geometry)));
        for (Element instance : Stream.of("instance_geometry", "instance_controller")
                .flatMap(name -> Xml.all(root, name).stream())
                .toList()) {
            Element geometry = geometries.get(instance.getAttribute("url"));
            List<Element> inputs = geometry == null
                    ? List.of()
                    : Xml.all(geometry, "input").stream()
                            .filter(input -> input.getAttribute("semantic").equals("TEXCOORD")
                                    && PRIMITIVES.contains(input.getParentNode().getNodeName()))
                            .toList();
            List<String> sets = inputs.stream()
                    .map(input -> input.getUserData("set") instanceof String first ? first : input.getAttribute("set"))
                    .distinct()
                    .sorted()
                    .toList();
            for (Element binding : Xml.all(instance, "bind_vertex_input")) {
                renumber(binding, "input_set", sets);
            }
            inputs.stream().filter(input -> input.getUserData("set") == null).forEach(input -> {
                input.setUserData("set", input.getAttribute("set"), null);
                renumber(input, "set", sets);
            });
        }
    }

    private void renumber(Element element, String attribute, List<String> sets) {
        String set = element.getAttribute(attribute);
        String rank = Integer.toString(Math.max(sets.indexOf(set), 0));
        if (!set.isEmpty() && !sets.isEmpty() && !set.equals(rank)) {
            element.setAttribute(attribute, rank);
            isChanged = true;
        }
    }
}
