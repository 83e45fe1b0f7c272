package dev.lanelight.internal.pipeline.cache;

import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Keeps textures and other costly results from one frame to the next. What a whole frame does not use is dropped. */
public final class FrameCache {
    private record TextureKey(String name, TexelFormat format, int width, int height) {}

    private record ResultKey(Class<?> type, Object key) {}

    private final RecentCache<TextureKey, TextureData> textures = new RecentCache<>();
    private final RecentCache<ResultKey, Object> results = new RecentCache<>();

    public void startFrame() {
        textures.startFrame();
        results.startFrame();
    }

    public void endFrame() {
        textures.endFrame();
        results.endFrame();
    }

    /** Drops the textures that the last piece of a poster did not use. The pieces' smaller mip levels differ in size. */
    public void forgetUnusedTextures() {
        textures.startFrame();
    }

    /** Returns a texture to render into. It still holds whatever was last rendered under this name and size. */
    public TextureData texture(String name, TexelFormat format, int width, int height) {
        return textures.get(
                new TextureKey(name, format, width, height), () -> TextureData.plain(format, width, height));
    }

    /** Returns a result that depends on nothing but its key, and makes it if the previous frame did not. */
    public <T> T get(Class<T> type, Object key, Supplier<T> make) {
        return get(type, key, _ -> true, make);
    }

    /** Returns the result for a key, and makes it again if the one from the previous frame fails {@code isValid}. */
    public <T> T get(Class<T> type, Object key, Predicate<T> isValid, Supplier<T> make) {
        return type.cast(results.get(new ResultKey(type, key), known -> isValid.test(type.cast(known)), make::get));
    }
}
