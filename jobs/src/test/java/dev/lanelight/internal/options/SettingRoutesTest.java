package dev.lanelight.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lanelight.Scene;
import dev.lanelight.internal.batch.JobList;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Setting;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.scene.settings.ValueType;
import dev.lanelight.internal.worker.PictureQuery;
import dev.lanelight.io.Scenes;
import java.io.ByteArrayInputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Gives every setting a value by each of the routes that the table drives, and checks that the scene ends up with it. */
class SettingRoutesTest {
    /** The options that the service took in release 0.2.0, which it must keep taking. */
    private static final String RELEASED_QUERY =
            "aov size region camera eye target pose azimuth elevation fov intrinsics orthographic near far "
                    + "material env bake env-rotation env-intensity background shading ground shadows ssao ssr bounce "
                    + "distance-fields decal-buffers texture-anisotropy exposure auto-exposure bloom motion-blur tonemap "
                    + "point-size quality aa path look env-shadows samples aperture focus background-blur env-height dither"
                    + " scene variant up define hlsl half time fps animation stereo eye-separation";

    @TempDir
    Path folder;

    static Stream<Setting<?>> settings() {
        return Settings.all().stream()
                .filter(setting -> !(setting.type instanceof ValueType.Group) && setting.prerequisite == null);
    }

    static Stream<Setting<?>> boundedSettings() {
        return settings()
                .filter(setting -> setting.type instanceof ValueType.Whole
                        || (setting.type instanceof ValueType.Real range && Double.isFinite(range.lowest())));
    }

    /** Returns an allowed value that is not the default, as JSON would hold it. */
    private static Object unusual(Setting<?> setting) {
        return switch (setting.type) {
            case ValueType.Flag _, ValueType.Group _ -> !Boolean.TRUE.equals(setting.defaultValue);
            case ValueType.Real _ -> 0.625;
            case ValueType.Whole range -> range.highest();
            case ValueType.OneOf numbers -> numbers.allowed().getLast();
            case ValueType.Choice<?> choice -> choice.names().getLast();
            case ValueType.Triple _ -> List.of(0.25, 0.5, 0.75);
            case ValueType.Plane _ -> "-z=25%";
            case ValueType.Text _ -> "part-7";
            case ValueType.Backdrop _ -> "#102030";
            case ValueType.Surroundings _ -> "photo-studio";
        };
    }

    private Path scene(Map<String, Object> keys) {
        Map<String, Object> all = new HashMap<>(Map.of("version", 1, "lights", List.of(Map.of("type", "directional"))));
        all.putAll(keys);
        JsonWriter.write(folder.resolve("scene.json"), all);
        return folder.resolve("scene.json");
    }

    private static Map<String, Object> nested(Setting<?> setting, Object value) {
        return setting.parent == null ? Map.of(setting.key, value) : nested(setting.parent, Map.of(setting.key, value));
    }

    private Scene byFile(Setting<?> setting, Object value) {
        return Scenes.load(scene(nested(setting, value)));
    }

    private Scene byJava(Setting<?> setting, Object value) {
        return Scenes.load(scene(Map.of())).withSetting(setting.name, value);
    }

    private Scene byOptions(List<String> arguments) {
        return JobList.options(arguments).picture.renderSpec(scene(Map.of())).load();
    }

    private Scene byJob(Setting<?> setting, Object value) {
        Path jobs = folder.resolve("jobs.jsonl");
        OutputFiles.writeText(jobs, JsonWriter.toText(Map.of("input", "scene.json", setting.option, value), false));
        return byOptions(new JobList(List.of()).read(jobs).getFirst().arguments());
    }

    private Scene byQuery(Setting<?> setting, Object value) {
        String text = URLEncoder.encode(value.toString().replaceAll("[\\[\\] ]", ""), StandardCharsets.UTF_8);
        return byOptions(new PictureQuery(setting.option + "=" + text)
                .job("", Map.of(), false, 1)
                .arguments());
    }

    private static SceneSettings settingsOf(Scene scene) {
        return ((SceneData) scene).settings();
    }

    @ParameterizedTest
    @MethodSource("settings")
    void everyRouteSetsTheSameValue(Setting<?> setting) {
        Object value = unusual(setting);
        Object expected = setting.type.convert(value);
        assertThat(expected).isNotEqualTo(setting.defaultValue);
        List<Scene> scenes =
                new ArrayList<>(List.of(byFile(setting, value), byJava(setting, value), byJob(setting, value)));
        if (setting.isRemote) {
            scenes.add(byQuery(setting, value));
        }
        for (Scene scene : scenes) {
            assertThat((Object) settingsOf(scene).get(setting)).isEqualTo(expected);
            assertThat(setting.parent == null || settingsOf(scene).get(setting.parent))
                    .as("its parent is on")
                    .isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("boundedSettings")
    void everyRouteRefusesAValueOutOfRangeInTheSameWords(Setting<?> setting) {
        String cause = ": expected " + setting.type.expectation() + ", found -100";
        assertThatThrownBy(() -> byFile(setting, -100)).hasMessageContainingAll("scene.json:", setting.name + cause);
        assertThatThrownBy(() -> byJava(setting, -100)).hasMessage(setting.name + cause);
        assertThatThrownBy(() -> byJob(setting, -100)).hasMessage("--" + setting.option + cause);
    }

    @Test
    void aSwitchThatIsOffWinsOverItsMembers() {
        SceneSettings settings = settingsOf(byOptions(List.of("--fog=off", "--fog-volumetric=on", "--ssao-radius=2")));
        assertThat(settings.get(Settings.FOG)).isFalse();
        assertThat(settings.hasVolumetricFog()).isFalse();
        assertThat(settings.get(Settings.AMBIENT_OCCLUSION)).isTrue();
    }

    @Test
    void theOptionForIntensityMultipliesTheScenesUnlessTheEnvironmentIsReplaced() {
        Path scene = scene(Map.of("environmentIntensity", 3));
        Function<List<String>, Double> brightness = arguments -> settingsOf(
                        JobList.options(arguments).picture.renderSpec(scene).load())
                .sky()
                .brightness();
        assertThat(brightness.apply(List.of("--env-intensity=2"))).isEqualTo(6);
        assertThat(brightness.apply(List.of("--env-intensity=2", "--env=studio")))
                .isEqualTo(2);
    }

    @Test
    void javaIsToldWhatIsWrong() {
        Scene scene = Scenes.load(scene(Map.of("lights", List.of())));
        assertThatThrownBy(() -> scene.withSetting("fog.densty", 1)).hasMessageContaining("did you mean 'fog.density'");
        assertThatThrownBy(() -> scene.withSetting("bloom", Double.NaN)).hasMessageContaining("found NaN");
        assertThatThrownBy(() -> scene.withSetting("atmosphere.haze", 2)).hasMessageContaining("directional light");
        assertThatThrownBy(() -> scene.withSetting("environment", "sky.hdr")).hasMessageContaining("loadEnvironment");
        assertThatThrownBy(() -> scene.withSetting("bounce.position", new Vector3d()))
                .hasMessageContaining("needs a size");
        assertThat(settingsOf(scene.withSetting("bounce.size", 2)
                                .withSetting("bounce.position", new double[] {1, 2, 3}))
                        .get(Settings.BOUNCE_POSITION))
                .isEqualTo(new Vector3d(1, 2, 3));
    }

    @Test
    void theServiceTakesOnlyWhatIsMarked() {
        assertThat(PictureQuery.OPTIONS)
                .containsKeys(RELEASED_QUERY.split(" ", -1))
                .doesNotContainKeys("output", "objects", "transforms", "root", "include", "views", "check-nan");
        assertThatThrownBy(() -> byQuery(Settings.FULLY_ROUGH, true))
                .hasMessageContaining("there is no option 'fully-rough'");

        Upload upload = new Upload(_ -> null);
        upload.add("a.json", new ByteArrayInputStream(InputFiles.read(scene(Map.of("fullyRough", true)))));
        PictureOptions options = JobList.options(List.of()).picture;
        options.upload = upload;
        assertThat(settingsOf(options.renderSpec(Path.of("a.json")).load()).get(Settings.FULLY_ROUGH))
                .isTrue();
        upload.isRemote = true;
        assertThatThrownBy(options.renderSpec(Path.of("a.json"))::load)
                .hasMessageContaining("fullyRough: the service does not let");
    }
}
