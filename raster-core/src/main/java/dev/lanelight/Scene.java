package dev.lanelight;

import java.util.List;
import java.util.Map;

/** Objects, lights, cameras and a look. Immutable. Not for implementing; {@code Scenes} reads one from a file. */
public interface Scene {
    /** The cameras by name, in the file's order. */
    Map<String, Camera> cameras();

    /** What could not be loaded as the file meant it, one line each. */
    List<String> warnings();

    Scene withEnvironment(Environment environment);

    Scene withBackground(Background background);

    /** At 0 stops, 1 cd/m² is 1 before the tone curve; each stop doubles that. */
    Scene withExposure(double stops);

    Scene withToneMap(ToneMap toneMap);
}
