package dev.lanelight.internal.threemf;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.load.CornerColors;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.Srgb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the materials, colours and textures of one model part, each group of which has a number. */
final class PropertyGroups {
    /** The number of no group. */
    static final int NONE = -1;

    private final Consumer<String> warn;
    private final Map<Integer, List<Property>> groups = new HashMap<>();
    private final Map<Integer, Property.Image> images = new HashMap<>();
    /** The display properties, each of which changes a material. */
    private final Map<Integer, List<Consumer<MaterialData.Builder>>> finishes = new HashMap<>();

    PropertyGroups(Consumer<String> warn) {
        this.warn = warn;
    }

    /** Reads the resource at the cursor, if it is of a kind that describes surfaces. One that refers to a missing group is left out, so that only its users are warned of. */
    void read(String kind, XmlCursor xml) {
        switch (kind) {
            case "basematerials" ->
                readGroup(
                        xml,
                        "base",
                        (finish, index) -> new Property.Base(
                                xml.text("name", "unnamed"),
                                xml.color("displaycolor"),
                                xml.index("displaypropertiesid", finish),
                                index));
            case "colorgroup" ->
                readGroup(xml, "color", (finish, index) -> new Property.Color(xml.color("color"), finish, index));
            case "texture2d" -> images.put(xml.index("id"), image(xml));
            case "texture2dgroup" -> {
                Property.Image image = images.get(xml.index("texid"));
                if (image == null) {
                    throw xml.error("there is no texture " + xml.index("texid"));
                }
                readGroup(
                        xml,
                        "tex2coord",
                        (_, _) -> new Property.Texel(image, (float) xml.number("u"), 1 - (float) xml.number("v")));
            }
            case "compositematerials" -> {
                if (DoubleStream.of(xml.numbers("matindices"))
                        .anyMatch(index -> !has(xml.index("matid"), (int) index))) {
                    return;
                }
                List<Property> parts = DoubleStream.of(xml.numbers("matindices"))
                        .mapToObj(index -> get(xml.index("matid"), (int) index, xml))
                        .toList();
                readGroup(
                        xml,
                        "composite",
                        (finish, index) -> new Property.Base(
                                "composite " + index, mixture(parts, xml.numbers("values")), finish, index));
            }
            case "multiproperties" -> readLayers(xml);
            case "pbmetallicdisplayproperties", "pbspeculardisplayproperties", "translucentdisplayproperties" -> {
                List<Consumer<MaterialData.Builder>> group = new ArrayList<>();
                finishes.put(xml.index("id"), group);
                xml.forEachChild(name -> group.add(finish(name, xml)));
            }
            case "pbmetallictexturedisplayproperties", "pbspeculartexturedisplayproperties" ->
                warn.accept("its maps of metalness, glossiness or specular colour are not used");
            default -> {}
        }
    }

    private void readGroup(XmlCursor xml, String member, BiFunction<Integer, Integer, Property> read) {
        List<Property> group = new ArrayList<>();
        int id = xml.index("id");
        int finish = xml.index("displaypropertiesid", NONE);
        xml.forEach(member, () -> group.add(read.apply(finish, group.size())));
        groups.put(id, group);
    }

    private void readLayers(XmlCursor xml) {
        double[] ids = xml.numbers("pids");
        if (DoubleStream.of(ids).anyMatch(id -> !has((int) id, 0))) {
            return;
        }
        List<String> methods = List.of(xml.text("blendmethods", "").strip().split("\\s+", -1));
        List<Boolean> multiplies = IntStream.range(0, ids.length)
                .mapToObj(
                        i -> i > 0 && i <= methods.size() && methods.get(i - 1).equals("multiply"))
                .toList();
        readGroup(xml, "multi", (_, _) -> {
            double[] indices = xml.numbers("pindices");
            List<Property> layers = IntStream.range(0, ids.length)
                    .mapToObj(i -> get((int) ids[i], i < indices.length ? (int) indices[i] : 0, xml))
                    .toList();
            if (layers.isEmpty() || layers.stream().anyMatch(Property.Layers.class::isInstance)) {
                throw xml.error("'pids' must list materials, colours or textures");
            }
            return new Property.Layers(layers, multiplies);
        });
    }

    private static Property.Image image(XmlCursor xml) {
        String u = xml.text("tilestyleu", "wrap");
        String v = xml.text("tilestylev", "wrap");
        Sampler.Filter filter =
                xml.text("filter", "").equals("nearest") ? Sampler.Filter.NEAREST : Sampler.Filter.LINEAR;
        return new Property.Image(
                xml.text("path"),
                new Sampler(filter, filter, Sampler.MipFilter.LINEAR, wrap(u), wrap(v)),
                u.equals("none") || v.equals("none"));
    }

    private static Sampler.Wrap wrap(String style) {
        return switch (style) {
            case "mirror" -> Sampler.Wrap.MIRROR;
            case "clamp", "none" -> Sampler.Wrap.CLAMP;
            default -> Sampler.Wrap.REPEAT;
        };
    }

    /** Mixes the colours of materials in linear light. Shares that are all 0 mean equal ones. */
    private static int mixture(List<Property> parts, double[] shares) {
        double total = DoubleStream.of(shares).limit(parts.size()).sum();
        int argb = 0xff000000;
        for (int shift = 0; shift < 24; shift += 8) {
            double sum = 0;
            for (int i = 0; i < parts.size(); i++) {
                double share = total <= 0 ? 1.0 / parts.size() : i < shares.length ? shares[i] / total : 0;
                sum += parts.get(i) instanceof Property.Base base ? share * Srgb.decode(base.argb() >> shift) : 0;
            }
            argb |= Srgb.encode((float) sum) << shift;
        }
        return argb;
    }

    private Consumer<MaterialData.Builder> finish(String kind, XmlCursor xml) {
        double roughness = Math.clamp(
                kind.equals("pbspecular")
                        ? 1 - xml.number("glossiness", 0)
                        : xml.number("roughness", kind.equals("pbmetallic") ? 1 : 0),
                0,
                1);
        double metallic = Math.clamp(xml.number("metallicness", 0), 0, 1);
        int specular = xml.has("specularcolor") ? xml.color("specularcolor") : 0x383838;
        if (kind.equals("translucent")) {
            warn.accept(
                    "a translucent material is drawn as thin glass of its display colour, and is opaque under a texture");
        }
        return material -> {
            material.roughness = roughness;
            material.metallic = metallic;
            if (kind.equals("pbspecular")) {
                material.features.add(MaterialData.Feature.SPECULAR_GLOSSINESS);
                material.factors.put("GlossySpecular", Arrays.copyOf(CornerColors.linear(specular), 3));
            } else if (kind.equals("translucent")) {
                material.factors.put("TransmissionFactor", new double[] {1});
            }
        };
    }

    /** Applies the display properties that a material or a colour refers to, if the file has them. */
    void applyFinish(int group, int index, MaterialData.Builder material) {
        List<Consumer<MaterialData.Builder>> known = finishes.getOrDefault(group, List.of());
        if (!known.isEmpty()) {
            known.get(Math.min(index, known.size() - 1)).accept(material);
        }
    }

    boolean has(int group, int index) {
        return index >= 0 && index < groups.getOrDefault(group, List.of()).size();
    }

    Property get(int group, int index, XmlCursor place) {
        if (!has(group, index)) {
            throw place.error("there is no property " + index + " in a group numbered " + group);
        }
        return requireNonNull(groups.get(group)).get(index);
    }
}
