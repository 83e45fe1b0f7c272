package dev.lanelight.internal.gl;

import dev.lanelight.BackendUnavailableException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lists the EGL devices, and chooses one. */
public final class GlDevices {

    static final String UNUSABLE = "no OpenGL 4.1";

    private static final Pattern SOFTWARE =
            Pattern.compile("llvmpipe|softpipe|swrast|SwiftShader|Software", Pattern.CASE_INSENSITIVE);

    private GlDevices() {}

    /** Returns the names of the devices in the order of their numbers. The list is empty where there is no EGL. */
    public static List<String> names() {
        GlContext.configureLwjgl();
        return CompletableFuture.supplyAsync(
                        EglContexts::names, task -> Thread.ofPlatform().daemon().start(task))
                .exceptionally(_ -> List.of())
                .join();
    }

    /** Returns the number of the wanted device. If {@code wanted} is empty, that is the first GPU, or else the first device that works. */
    public static int choose(List<String> names, String wanted) {
        List<Integer> usable = IntStream.range(0, names.size())
                .filter(i -> !names.get(i).equals(UNUSABLE))
                .boxed()
                .toList();
        if (wanted.isEmpty()) {
            return usable.stream()
                    .min(Comparator.comparing(
                            i -> SOFTWARE.matcher(names.get(i)).find()))
                    .orElse(0);
        }
        return usable.stream()
                .filter(i -> wanted.matches("\\d{1,2}")
                        ? i == Integer.parseInt(wanted)
                        : names.get(i).toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() ->
                        new BackendUnavailableException("there is no OpenGL device '" + wanted + "'; the devices are: "
                                + IntStream.range(0, names.size())
                                        .mapToObj(i -> i + " " + names.get(i))
                                        .collect(Collectors.joining("; "))));
    }
}
