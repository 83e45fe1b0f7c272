package dev.lanelight.internal.bakefile;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.LightOptions;
import dev.lanelight.internal.scene.light.Mobility;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.UserCode;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.syntax.Includes;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TextureData;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.joml.Matrix4dc;
import org.joml.Vector3dc;

/**
 * Computes digests of everything in a scene that its baked light depends on, so that a stale bake can be recognised.
 * The digests are stored in bake files, so what goes into them must never change.
 */
public final class Fingerprint {
    /** What each digest covers, in order, in the words that a warning uses. */
    public static final List<String> PARTS = List.of("static objects", "materials", "lights", "environment");

    private static final Pattern INCLUDE = Pattern.compile("#\\s*include\\s*\"([^\"]+)\"");

    private final CRC32 first = new CRC32();
    private final CRC32C second = new CRC32C();
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

    private Fingerprint() {}

    public static long[] of(SceneData scene) {
        List<SceneObject> objects =
                scene.objects().stream().filter(SceneObject::isStatic).toList();
        IdentityHashMap<Object, Long> known = new IdentityHashMap<>();
        return new long[] {
            digest(all -> objects.forEach(object -> all.object(object, known))),
            digest(all -> objects.forEach(object -> all.number(known.computeIfAbsent(
                    object.material(),
                    key -> digest(one -> object.material().layers().forEach(one::material)))))),
            digest(all -> scene.lights().stream()
                    .filter(light -> light.options().mobility != Mobility.MOVABLE)
                    .forEach(all::light)),
            digest(all -> all.environment(scene))
        };
    }

    /**
     * Returns a 64-bit digest of some content. It joins two different 32-bit checksums, because both run at the speed
     * of memory.
     */
    private static long digest(Consumer<Fingerprint> content) {
        Fingerprint digest = new Fingerprint();
        content.accept(digest);
        digest.flush();
        return digest.first.getValue() << 32 | digest.second.getValue();
    }

    private void flush() {
        first.update(buffer.array(), 0, buffer.position());
        second.update(buffer.array(), 0, buffer.position());
        buffer.clear();
    }

    private void word(int word) {
        if (!buffer.hasRemaining()) {
            flush();
        }
        buffer.putInt(word);
    }

    private void number(long number) {
        word((int) (number >> 32));
        word((int) number);
    }

    private void reals(double... values) {
        for (double value : values) {
            word(Float.floatToIntBits((float) value + 0f));
        }
    }

    private void vectors(Vector3dc... vectors) {
        for (Vector3dc vector : vectors) {
            reals(vector.x(), vector.y(), vector.z());
        }
    }

    private void text(Object value) {
        value.toString().chars().filter(letter -> letter != '\r').forEach(this::word);
        word(-1);
    }

    private void texture(TextureData texture) {
        word(texture.width(0));
        for (int y = 0; y < texture.height(0); y++) {
            for (int at = texture.index(0, 0, y, 0), end = at + texture.width(0); at < end; at++) {
                word(texture.words[at]);
            }
        }
    }

    /**
     * Returns a digest of some mesh attributes. It goes through them corner by corner, so that it does not change when
     * loading splits vertices.
     */
    private static long corners(MeshData mesh, Stream<String> semantics) {
        return digest(one -> semantics
                .filter(mesh::has)
                .flatMap(semantic -> Stream.of(mesh.attribute(semantic)))
                .forEach(values -> IntStream.of(mesh.indices())
                        .forEach(vertex -> one.word(Float.floatToIntBits(values[vertex])))));
    }

    private void object(SceneObject object, Map<Object, Long> known) {
        MeshData mesh = object.mesh();
        number(known.computeIfAbsent(
                mesh,
                key -> corners(
                        mesh, Stream.of(MeshData.POSITION, MeshData.NORMAL, MeshData.COLOR, MeshData.texCoord(0)))));
        for (int set = 1; set < object.material().topTraits().texCoords(); set++) {
            number(corners(mesh, Stream.of(MeshData.texCoord(set))));
        }
        Matrix4dc m = object.transform();
        reals(
                m.m00(),
                m.m01(),
                m.m02(),
                m.m10(),
                m.m11(),
                m.m12(),
                m.m20(),
                m.m21(),
                m.m22(),
                m.m30(),
                m.m31(),
                m.m32(),
                object.role().castsShadow() ? 1 : 0,
                object.role().channels());
    }

    /** Adds the parts of a material that affect a bake: its colour, its emission and its cut-outs. */
    private void material(MaterialData material) {
        reals(material.baseColor());
        reals(material.emissive());
        reals(material.model.id(), material.masked ? material.alphaCutoff : -1, material.twoSided ? 1 : 0);
        List<MaterialData.Slot> slots = new ArrayList<>(
                List.of(MaterialData.Slot.BASE_COLOR, MaterialData.Slot.EMISSIVE, MaterialData.Slot.ALPHA));
        if (material.features.contains(MaterialData.Feature.SPECULAR_GLOSSINESS)) {
            reals(requireNonNull(material.factors().get("GlossySpecular")));
            slots.add(MaterialData.Slot.METALLIC_ROUGHNESS);
        }
        slots.stream()
                .filter(material.textures::containsKey)
                .forEach(slot -> use(slot.prefix, requireNonNull(material.textures.get(slot))));
        UserCode code = material.code;
        if (code != null) {
            source(code.source(), code.includes(), new HashSet<>());
            new TreeMap<>(code.parameters()).forEach((name, values) -> {
                text(name);
                reals(values);
            });
            new TreeMap<>(code.textures()).forEach(this::use);
        }
    }

    private void use(String name, MaterialData.TextureUse use) {
        text(name);
        texture(use.texture().get());
        reals(use.transform().matrix());
        word(use.texCoord());
        Sampler sampler = use.sampler();
        if (!sampler.equals(Sampler.REPEAT)) {
            Stream.of(sampler.magnify(), sampler.minify(), sampler.mips(), sampler.wrapU(), sampler.wrapV())
                    .forEach(this::text);
        }
    }

    private void source(Source source, Includes includes, Set<Source> seen) {
        if (seen.add(source)) {
            text(source.text());
            INCLUDE.matcher(source.text())
                    .results()
                    .map(match -> includes.find(match.group(1), source))
                    .filter(Objects::nonNull)
                    .forEach(other -> source(other, includes, seen));
        }
    }

    private void light(LightData light) {
        LightOptions options = light.options();
        text(light.type().name() + options.mobility.name());
        vectors(light.position(), light.direction(), light.tangent(), light.color());
        reals(
                light.range(),
                light.innerAngle(),
                light.outerAngle(),
                options.sourceRadius,
                options.sourceLength,
                options.sourceAngle,
                options.width,
                options.height,
                options.barnDoorAngle,
                options.barnDoorLength,
                options.falloffExponent,
                options.functionScale,
                options.channels,
                options.shadows ? 1 : 0);
        if (options.sourceTexture != null) {
            texture(options.sourceTexture.get());
        }
        if (options.profile != null) {
            texture(options.profile);
        }
        if (options.function != null) {
            material(options.function);
        }
    }

    private void environment(SceneData scene) {
        SceneSettings settings = scene.settings();
        reals(settings.sky().brightness(), settings.skyRotation());
        if (settings.sky().isLit()
                && !settings.sky().isStudio()
                && !settings.sky().isAtmosphere()) {
            texture(settings.sky().source().get().latLong());
            reals(settings.sky().source().get().scale());
        }
        if (settings.sky().isPhotoStudio()) {
            text("photo studio");
        } else if (settings.sky().isWhite()) {
            text("white room");
        }
        if (settings.get(Settings.ATMOSPHERE)) {
            reals(
                    settings.get(Settings.AIR),
                    settings.get(Settings.HAZE),
                    settings.sky().isAtmosphere() ? 1 : 0);
            scene.sun().ifPresent(sun -> vectors(settings.get(Settings.GROUND_ALBEDO), sun.direction(), sun.color()));
        }
    }
}
