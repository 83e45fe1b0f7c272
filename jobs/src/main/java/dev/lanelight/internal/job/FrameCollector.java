package dev.lanelight.internal.job;

import dev.lanelight.internal.animation.AnimationFile;
import dev.lanelight.internal.image.Picture;

/** Puts one buffer of all of a job's frames into one file. Closing it before {@link #finish} writes nothing. */
interface FrameCollector extends AutoCloseable {
    void add(Picture frame);

    void finish();

    @Override
    default void close() {}

    record Animation(AnimationFile file) implements FrameCollector {
        @Override
        public void add(Picture frame) {
            file.add(frame.argb());
        }

        @Override
        public void finish() {
            file.finish();
        }

        @Override
        public void close() {
            file.close();
        }
    }
}
