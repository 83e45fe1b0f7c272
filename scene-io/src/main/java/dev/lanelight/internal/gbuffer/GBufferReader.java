package dev.lanelight.internal.gbuffer;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.View;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.image.DxgiFormat;
import dev.lanelight.internal.image.IesProfile;
import dev.lanelight.internal.image.TexelImage;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.materials.MaterialReader;
import dev.lanelight.internal.materials.Textures;
import dev.lanelight.internal.relight.GBufferImage;
import dev.lanelight.internal.relight.StoredFrame;
import dev.lanelight.internal.relight.StoredLight;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.material.UserCode;
import dev.lanelight.internal.shading.HostConstants;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Reads a folder with a G-buffer, which Lanelight wrote or which someone made from an engine's frame. */
public final class GBufferReader {
    private enum Conventions {
        ENGINE,
        LANELIGHT
    }

    private static final int MOST_LIGHTS = 4096;
    private static final int NEEDS_D = ShadingModel.bits(
            ShadingModel.SUBSURFACE,
            ShadingModel.PREINTEGRATED_SKIN,
            ShadingModel.CLEAR_COAT,
            ShadingModel.SUBSURFACE_PROFILE,
            ShadingModel.TWO_SIDED_FOLIAGE,
            ShadingModel.HAIR,
            ShadingModel.CLOTH,
            ShadingModel.EYE);

    private final Json root;
    private final boolean isEngine;
    private final Textures files;
    private final Consumer<String> warn;
    private int width;
    private int height;

    private GBufferReader(Json root, Consumer<String> warn) {
        this.root = root;
        this.warn = warn;
        root.allowOnly(List.of(
                "version",
                "conventions",
                "features",
                "view",
                "images",
                "lights",
                "subsurfaceProfiles",
                "shadingModels"));
        root.get("version").integer(1, 1, 1);
        isEngine = root.get("conventions").choice(Conventions.ENGINE) == Conventions.ENGINE;
        files = Textures.anywhere(root.file());
    }

    /** Returns whether a path is such a folder, or its description. */
    public static boolean recognises(Path path) {
        return Files.isDirectory(path) || path.endsWith(GBufferWriter.DESCRIPTION);
    }

    public static StoredFrame read(Path path, Consumer<String> warn) {
        return new GBufferReader(
                        JsonReader.read(Files.isDirectory(path) ? path.resolve(GBufferWriter.DESCRIPTION) : path), warn)
                .frame();
    }

    private StoredFrame frame() {
        Json listed = root.get("images");
        listed.allowOnly(
                Stream.of(GBufferImage.values()).map(image -> image.key).toList());
        Map<GBufferImage, TextureData> images = new EnumMap<>(GBufferImage.class);
        Stream.of(GBufferImage.values())
                .filter(image -> image.isRequired() || listed.has(image.key))
                .forEach(image -> images.put(image, image(listed.get(image.key), image == GBufferImage.C, true)));
        Json view = root.get("view");
        List<Json> lights = root.get("lights").elements();
        if (lights.size() > MOST_LIGHTS || (lights.isEmpty() && isEngine)) {
            throw root.get("lights").expected("1 to " + MOST_LIGHTS + " lights");
        }
        StoredFrame frame = new StoredFrame(
                view(view),
                view.get("time").number(0),
                view.get("frameIndex").integer(0, 0, Integer.MAX_VALUE),
                view.get("preExposure").positive(1),
                view.get("contactShadowReach").positive(width + height),
                features(),
                images,
                lights.stream()
                        .map(light -> light(light, view.get("origin").vector(0, 0, 0)))
                        .toList(),
                root.get("subsurfaceProfiles").elements().stream()
                        .map(GBufferReader::profile)
                        .toList(),
                models());
        check(frame);
        return frame;
    }

    private Set<StoredFrame.Feature> features() {
        Set<StoredFrame.Feature> features =
                isEngine ? EnumSet.of(StoredFrame.Feature.ENGINE) : EnumSet.noneOf(StoredFrame.Feature.class);
        for (Json name : root.get("features").elements()) {
            StoredFrame.Feature feature = name.choice(StoredFrame.Feature.ENGINE);
            if (isEngine && feature.isPrivate()) {
                throw name.error("only Lanelight's own G-buffers have this feature");
            }
            features.add(feature);
        }
        return features;
    }

    /** Reads an image as a shader would see it. One of whole numbers may be in sRGB, and one of floats is linear unless its keys say otherwise. */
    private TextureData image(Json source, boolean mayBeSrgb, boolean hasPictureSize) {
        if (source.isObject()) {
            source.allowOnly(List.of("file", "colorSpace"));
        }
        Json name = source.isObject() ? source.get("file") : source;
        if (!name.isString()) {
            throw name.expected("the name of an image");
        }
        TexelImage image = name.explain(() ->
                TexelImage.readLevels(InputFiles.read(files.resolve(name))).getFirst());
        if (width == 0) {
            width = image.width();
            height = image.height();
        }
        if (image.depth() > 1 || (hasPictureSize && (image.width() != width || image.height() != height))) {
            throw name.error("it is " + image.width() + "x" + image.height() + "x" + image.depth()
                    + ", and G-buffer A is " + width + "x" + height + "x1");
        }
        DxgiFormat format = image.format();
        Textures.ColorSpace usual = mayBeSrgb && format.encoding() != DxgiFormat.Encoding.FLOAT
                ? Textures.ColorSpace.SRGB
                : Textures.ColorSpace.LINEAR;
        boolean isSrgb =
                (source.isObject() ? source.get("colorSpace").choice(usual) : usual) == Textures.ColorSpace.SRGB;
        float[] rgba = (format.isInteger()
                        ? new TexelImage(
                                image.width(), image.height(), 1, name.explain(format::asNormalised), image.bytes())
                        : image)
                .rgba();
        if (format.bits().stream().allMatch(bits -> bits == Byte.SIZE)) {
            TextureData codes = TextureData.ofFloats(TexelFormat.UNORM8, image.width(), image.height(), rgba);
            TextureData texture =
                    TextureData.plain(isSrgb ? TexelFormat.SRGB8 : TexelFormat.UNORM8, image.width(), image.height());
            System.arraycopy(codes.words, 0, texture.words, 0, codes.words.length);
            return texture;
        }
        for (int i = 0; isSrgb && i < rgba.length; i++) {
            rgba[i] = i % 4 == 3 ? rgba[i] : (float) Srgb.exactly(rgba[i]);
        }
        return TextureData.ofFloats(TexelFormat.RGBA32F, image.width(), image.height(), rgba);
    }

    private View view(Json keys) {
        keys.allowOnly(List.of(
                "origin",
                "forward",
                "right",
                "up",
                "fovX",
                "tanHalfFov",
                "halfExtent",
                "near",
                "far",
                "jitter",
                "preExposure",
                "time",
                "frameIndex",
                "contactShadowReach"));
        if (Stream.of("fovX", "tanHalfFov", "halfExtent").filter(keys::has).count() != 1) {
            throw keys.error("a view has one of fovX, tanHalfFov and halfExtent");
        }
        Vector3d forward = direction(keys.get("forward"));
        Vector3d right = direction(keys.get("right"));
        Vector3d up = direction(keys.get("up"));
        if (Math.abs(forward.dot(right)) + Math.abs(forward.dot(up)) + Math.abs(right.dot(up)) > 0.01) {
            throw keys.error("forward, right and up must be at right angles");
        }
        boolean isParallel = keys.has("halfExtent");
        double tangent = StrictMath.tan(Math.toRadians(keys.get("fovX").number(90, 0.001, 179.999)) / 2);
        Json extent = keys.get(isParallel ? "halfExtent" : "tanHalfFov");
        double[] half = extent.numbers(tangent, tangent * height / width);
        if (!(half[0] > 0 && half[1] > 0)) {
            throw extent.expected("two numbers above 0");
        }
        double near = keys.get("near").number();
        double far = isParallel ? keys.get("far").number() : near * 1e6;
        if (!(far > near)) {
            throw keys.get(isParallel ? "far" : "near")
                    .expected(isParallel ? "a number above near" : "a number above 0");
        }
        double[] jitter = keys.get("jitter").numbers(0, 0);
        Lens lens = new Lens(isParallel, isParallel ? half[1] / View.CENTIMETRES : half[1], 0);
        return View.of(
                new Viewpoint(new Vector3d(), forward, right, up, lens, null),
                new View.Projection(half[0], half[1], near, far, jitter[0], jitter[1]),
                width,
                height);
    }

    /** Reads a unit vector. One whose length is 1 within the precision of a float keeps its bits. */
    private static Vector3d direction(Json source) {
        Vector3d vector = source.vector(0, 0, 0);
        if (!(vector.length() > 0)) {
            throw source.expected("a direction");
        }
        return Math.abs(vector.length() - 1) < 1e-6 ? vector : vector.normalize();
    }

    static String keyOf(String field) {
        return Character.toLowerCase(field.charAt(0)) + field.substring(1);
    }

    /** The engine's shaders get a rect light's colour for each square centimetre of it, and Lanelight's get that of the whole. */
    static double emittingArea(StoredLight light) {
        return light.type() == LightData.Type.RECT
                ? 4.0 * (float) light.number("SourceRadius") * (float) light.number("SourceLength")
                : 1;
    }

    private StoredLight light(Json keys, Vector3dc origin) {
        keys.allowOnly(Stream.of(
                        Stream.of("name", "type"),
                        StoredLight.DEFAULTS.keySet().stream().map(GBufferReader::keyOf),
                        Stream.of(StoredLight.Image.values()).map(image -> image.key))
                .flatMap(names -> names)
                .toList());
        Map<String, double[]> fields = new LinkedHashMap<>();
        StoredLight.DEFAULTS.forEach((field, usual) -> fields.put(
                field,
                usual.size() == 1
                        ? new double[] {keys.get(keyOf(field)).number(usual.getFirst())}
                        : keys.get(keyOf(field))
                                .numbers(usual.stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray())));
        StoredLight light = new StoredLight(
                keys.get("name").string(""),
                keys.get("type")
                        .explain(() -> Names.parse(
                                LightData.Type.class, keys.get("type").string())),
                fields,
                new EnumMap<>(StoredLight.Image.class));
        checkNeeds(keys, light);
        Stream.of(StoredLight.Image.values())
                .filter(image -> keys.has(image.key))
                .forEach(image -> light.images().put(image, imageOfLight(keys.get(image.key), image)));
        Arrays.setAll(light.numbers("Position"), i -> light.numbers("Position")[i] - origin.get(i));
        Arrays.setAll(light.numbers("Color"), i -> light.numbers("Color")[i] * emittingArea(light));
        Stream.of("Direction", "Tangent")
                .filter(field -> keys.has(keyOf(field)))
                .forEach(field -> Arrays.setAll(light.numbers(field), direction(keys.get(keyOf(field)))::get));
        keys.get("lightingChannelMask").integer(1, 0, 7);
        int channel = keys.get("staticShadowChannel").integer(-1, -1, 3);
        int bits = keys.get("shadowedBits")
                .integer(keys.has("shadowMask") ? 3 : channel >= 0 || keys.has("function") ? 1 : 0, 0, 3);
        light.numbers("ShadowedBits")[0] = bits;
        // The engine casts contact shadows only from lights that have dynamic shadows.
        light.numbers("ContactShadowLength")[0] *= isEngine && bits < 2 ? 0 : 1;
        return light;
    }

    private static void checkNeeds(Json keys, StoredLight light) {
        List<String> needed = new ArrayList<>(
                switch (light.type()) {
                    case DIRECTIONAL -> List.of("color", "direction");
                    case POINT -> List.of("color", "position");
                    case SPOT -> List.of("color", "position", "direction", "spotAngles");
                    case RECT -> List.of("color", "position", "direction", "tangent", "sourceRadius", "sourceLength");
                });
        if (keys.has("profile") || light.number("SourceLength") > 0) {
            needed.addAll(keys.has("profile") ? List.of("direction", "tangent") : List.of("tangent"));
        }
        needed.stream().filter(key -> !keys.has(key)).findFirst().ifPresent(key -> {
            throw keys.error("this light needs \"" + key + "\"");
        });
        Stream.of("invRadius", "falloffExponent", "sourceRadius", "softSourceRadius", "sourceLength")
                .forEach(key -> keys.get(key).number(0, 0, Json.UNLIMITED));
        if (emittingArea(light) == 0) {
            throw keys.error("a rect light's sourceRadius and sourceLength must be above 0");
        }
    }

    private TextureData imageOfLight(Json source, StoredLight.Image kind) {
        if (kind != StoredLight.Image.PROFILE) {
            return image(source, kind == StoredLight.Image.SOURCE_TEXTURE, kind.isOfPixels());
        }
        TextureData table = source.isString()
                        && source.string().toLowerCase(Locale.ROOT).endsWith(".ies")
                ? source.explain(() -> IesProfile.read(files.resolve(source))).table()
                : image(source, false, false);
        if (table.width(0) != HostConstants.IES_WIDTH || table.height(0) != HostConstants.IES_HEIGHT) {
            throw source.expected("an .ies file, or a table of " + HostConstants.IES_WIDTH + "x"
                    + HostConstants.IES_HEIGHT + " texels");
        }
        return table;
    }

    private static MaterialData.Profile profile(Json keys) {
        keys.allowOnly(List.of("albedo", "meanFreePath"));
        MaterialData.Profile skin = MaterialData.Profile.SKIN;
        return new MaterialData.Profile(
                keys.has("albedo") ? keys.get("albedo").vector(0, 0, 0) : skin.albedo(),
                keys.has("meanFreePath")
                        ? keys.get("meanFreePath").vector(0, 0, 0).div(View.CENTIMETRES)
                        : skin.meanFreePath());
    }

    private Map<Integer, UserCode> models() {
        Map<Integer, UserCode> models = new TreeMap<>();
        root.get("shadingModels").allowOnly(List.of("13", "14", "15"));
        root.get("shadingModels").members().forEach((id, material) -> {
            UserCode code = new MaterialReader(Json.absent(root.file()), files).get(material).code;
            if (code == null || !code.definesModel()) {
                throw material.error("it needs \"hlsl\" that defines " + UserCode.MODEL_FUNCTION);
            }
            models.put(Integer.valueOf(id), code);
        });
        files.loading().decodePendingTextures();
        return models;
    }

    /** Refuses or warns of what is most likely a slip in exporting the images. */
    private void check(StoredFrame frame) {
        Json images = root.get("images");
        float[] depths = requireNonNull(frame.images().get(GBufferImage.DEPTH)).floats(0);
        IntStream.range(0, width * height)
                .filter(i -> !(depths[4 * i] >= 0 && depths[4 * i] <= 1))
                .findFirst()
                .ifPresent(i -> {
                    throw images.get("depth")
                            .error("the pixel " + i % width + "," + i / width + " holds " + depths[4 * i]
                                    + ", but device depth runs from 1 at the near plane to 0");
                });
        int models = frame.models();
        int known = ShadingModel.bits(ShadingModel.values()) & ~(isEngine ? ShadingModel.LAYERED.bit() : 0);
        int unknown = models
                & ~known
                & ~frame.customModels().keySet().stream()
                        .mapToInt(id -> 1 << id)
                        .sum();
        if (unknown != 0) {
            throw images.get("b")
                    .error("its alpha gives some pixels the shading model " + Integer.numberOfTrailingZeros(unknown)
                            + ", which is not known; was the image exported without its alpha?");
        }
        if ((models & NEEDS_D) != 0 && !images.has("d")) {
            warn.accept(images.describe("some shading models read G-buffer D, which is missing, so it is taken as 0"));
        }
        if ((models & ~ShadingModel.UNLIT.bit()) == 0) {
            warn.accept(images.describe(
                    "no pixel has both a depth above 0 and a lit shading model in the alpha of B, so no light shows"));
        }
        if (requireNonNull(frame.images().get(GBufferImage.DEPTH)).format != TexelFormat.RGBA32F) {
            warn.accept(images.get("depth").describe("it has only 8 bits, which place no pixel well"));
        }
        if (!images.has("e") && frame.lights().stream().anyMatch(light -> light.number("StaticShadowChannel") >= 0)) {
            warn.accept(images.describe(
                    "a light has a staticShadowChannel, but G-buffer E is missing, so it casts no static shadow"));
        }
    }
}
