package dev.lanelight.internal.scenefile;

import static dev.lanelight.internal.json.Json.UNLIMITED;

import dev.lanelight.internal.image.IesProfile;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.materials.Colors;
import dev.lanelight.internal.materials.MaterialReader;
import dev.lanelight.internal.materials.Textures;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import dev.lanelight.internal.scene.light.Mobility;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.texture.TexelFormat;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Reads the lights of a scene file. */
public final class SceneLights {
    private static final List<String> SHARED = List.of(
            "name",
            "type",
            "color",
            "intensity",
            "position",
            "direction",
            "target",
            "up",
            "range",
            "innerAngle",
            "outerAngle",
            "function",
            "channels",
            "mobility",
            "specularScale",
            "volumetricScattering",
            "indirectScale",
            "shadows",
            "shadowResolution",
            "shadowBias",
            "contactShadow",
            "contactShadowMetres");
    private static final List<String> LOCAL = List.of("lumens", "falloffExponent", "ies", "maxDistance", "fadeRange");
    private static final List<String> CAPSULE = List.of("sourceRadius", "softRadius", "sourceLength");
    private static final List<String> RECT = List.of("size", "barnDoorAngle", "barnDoorLength", "sourceTexture");
    private static final List<String> SUN = List.of(
            "sourceAngle",
            "functionScale",
            "cascades",
            "shadowDistance",
            "softAngle",
            "shadowDistanceScale",
            "shadowFade",
            "farShadowDistance",
            "fieldShadowDistance",
            "cascadeGrowth",
            "cascadeTransition");

    private final MaterialReader materials;
    private final Textures textures;
    private final Map<Path, IesProfile> profiles = new HashMap<>();

    public SceneLights(MaterialReader materials, Textures textures) {
        this.materials = materials;
        this.textures = textures;
    }

    /** Reads a list of the lighting channels 0, 1 and 2, and returns it as a bit mask. */
    static int channels(Json source, int fallback) {
        return source.isPresent()
                ? source.elements().stream()
                        .mapToInt(channel -> 1 << channel.integer(0, 2))
                        .reduce(0, (a, b) -> a | b)
                : fallback;
    }

    public LightData read(Json source) {
        LightData.Type type = source.get("type").choice(LightData.Type.POINT);
        checkKeys(source, type);
        Vector3d position = source.get("position").vector(0, 0, 0);
        Vector3d direction = source.has("target")
                ? source.get("target").vector(0, 0, 0).sub(position)
                : source.get("direction").vector(0, -1, 0);
        if (!direction.normalize().isFinite()) {
            throw source.error("the light has no direction");
        }
        Vector3d up = source.has("up") ? source.get("up").vector(0, 1, 0) : new Vector3d(LightData.upOf(direction));
        if (!up.fma(-up.dot(direction), direction).normalize().isFinite()) {
            throw source.get("up").error("it must not lie along the light's direction");
        }
        double outer = source.get("outerAngle").number(45, 0, 90);
        IesProfile profile = source.has("ies")
                ? source.get("ies")
                        .explain(() -> profiles.computeIfAbsent(textures.resolve(source.get("ies")), IesProfile::read))
                : null;
        LightOptions.Builder options = new LightOptions.Builder();
        options.name = source.get("name").string("");
        options.profile = profile == null ? null : profile.table();
        readSource(source, options);
        readControls(source, options);
        return new LightData(
                type,
                position,
                direction,
                up,
                new Vector3d(Colors.read(source.get("color"), 1))
                        .mul(intensity(source, type, Math.toRadians(outer), profile)),
                source.get("range").positive(UNLIMITED),
                Math.toRadians(source.get("innerAngle").number(0, 0, outer)),
                Math.toRadians(outer),
                options.build());
    }

    private static void checkKeys(Json source, LightData.Type type) {
        source.allowOnly(Stream.of(SHARED, LOCAL, CAPSULE, RECT, SUN)
                .flatMap(List::stream)
                .toList());
        List<List<String>> groups = type == LightData.Type.DIRECTIONAL
                ? List.of(SHARED, SUN)
                : List.of(SHARED, LOCAL, type == LightData.Type.RECT ? RECT : CAPSULE);
        source.members().forEach((key, value) -> {
            if (groups.stream().noneMatch(group -> group.contains(key))) {
                throw value.error("a " + Names.of(type) + " light has no such key");
            }
        });
        if (source.has("falloffExponent") && (!source.has("range") || source.has("lumens"))) {
            throw source.get("falloffExponent")
                    .error("such a light needs a range, and its intensity is the lux at its middle");
        }
        for (String key : List.of("shadowDistanceScale", "shadowFade", "farShadowDistance", "fieldShadowDistance")) {
            if (source.has(key) && !source.has("shadowDistance")) {
                throw source.get(key).error("it needs a shadowDistance");
            }
        }
        for (List<String> pair :
                List.of(List.of("lumens", "intensity"), List.of("contactShadow", "contactShadowMetres"))) {
            if (pair.stream().allMatch(source::has)) {
                throw source.error("a light has " + String.join(" or ", pair) + ", but not both");
            }
        }
    }

    /** Returns a light's intensity in its brightest direction, in candela, or in lux for a directional light. */
    private static double intensity(Json source, LightData.Type type, double outer, @Nullable IesProfile profile) {
        if (!source.has("lumens")) {
            return source.get("intensity").number(profile == null ? 1 : profile.peakCandela(), 0, UNLIMITED);
        }
        double steradians = profile != null
                ? profile.lumens() / profile.peakCandela()
                : type == LightData.Type.RECT
                        ? Math.PI
                        : type == LightData.Type.SPOT ? 2 * Math.PI * (1 - StrictMath.cos(outer)) : 4 * Math.PI;
        return source.get("lumens").number(0, 0, UNLIMITED) / Math.max(steradians, 1e-9);
    }

    private void readSource(Json source, LightOptions.Builder options) {
        options.sourceRadius = source.get("sourceRadius").number(0, 0, UNLIMITED);
        options.softRadius = source.get("softRadius").number(0, 0, UNLIMITED);
        options.sourceLength = source.get("sourceLength").number(0, 0, UNLIMITED);
        options.sourceAngle = Math.toRadians(source.get("sourceAngle").number(0, 0, 180));
        options.softAngle = Math.toRadians(source.get("softAngle").number(0, 0, 180));
        double[] size = Shapes.size(source.get("size"), 1, 1);
        options.width = size[0];
        options.height = size[1];
        options.barnDoorAngle = Math.toRadians(source.get("barnDoorAngle").number(90, 0, 90));
        options.barnDoorLength = source.get("barnDoorLength").number(0.2, 0, UNLIMITED);
        options.sourceTexture = source.has("sourceTexture")
                ? textures.read(source.get("sourceTexture"), TexelFormat.SRGB8).texture()
                : null;
        options.falloffExponent = source.get("falloffExponent").positive(0);
        options.functionScale = source.get("functionScale").positive(1);
        if (source.has("function")) {
            options.function = materials.get(source.get("function"));
            if (options.function.under != null || !options.function.features.isEmpty()) {
                throw source.get("function")
                        .error("a light's function is one layer, of which only the emission counts");
            }
        }
    }

    private static void readControls(Json source, LightOptions.Builder options) {
        options.channels = channels(source.get("channels"), 1);
        options.specularScale = source.get("specularScale").number(1, 0, UNLIMITED);
        options.volumetricScattering = source.get("volumetricScattering").number(1, 0, UNLIMITED);
        options.indirectScale = source.get("indirectScale").number(1, 0, UNLIMITED);
        options.maxDistance = source.get("maxDistance").positive(0);
        options.fadeRange = source.get("fadeRange").number(0, 0, UNLIMITED);
        options.mobility = source.get("mobility").choice(Mobility.MOVABLE);
        options.shadows = source.get("shadows").flag(options.mobility != Mobility.MOVABLE);
        options.shadowResolution = source.get("shadowResolution").integer(0, 32, 8192);
        options.shadowBias = source.get("shadowBias").number(1, 0, 100);
        options.cascades = source.get("cascades").integer(3, 1, 8);
        options.shadowDistance = source.get("shadowDistance").positive(0);
        options.shadowDistanceScale = source.get("shadowDistanceScale").number(1, 0, UNLIMITED);
        options.shadowFade = source.get("shadowFade").number(0.1, 0, 1);
        options.farShadowDistance = source.get("farShadowDistance").number(0, 0, UNLIMITED);
        options.fieldShadowDistance = source.get("fieldShadowDistance").positive(0);
        options.cascadeGrowth = source.get("cascadeGrowth").number(3, 1, 10);
        options.cascadeTransition = source.get("cascadeTransition").number(0.1, 0.001, 0.5);
        options.contactShadow = source.get("contactShadow").number(0, 0, 1)
                - source.get("contactShadowMetres").number(0, 0, UNLIMITED);
    }
}
