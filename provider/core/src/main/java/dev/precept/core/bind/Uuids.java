package dev.precept.core.bind;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.Generation;
import dev.precept.mapping.IdGenerator;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/** Makes the ids of a {@code GeneratedUuid}. Those that hold the time never repeat it, so they keep their order. */
final class Uuids implements IdGenerator<Object> {
    static final String TYPE = "dev.precept.mapping.GeneratedUuid";

    /** Versions 1 and 6 count tenths of microseconds from the start of the Gregorian calendar. */
    private static final long TICKS_BEFORE_EPOCH = 122_192_928_000_000_000L;

    /** Says that the node is random, and no network address. */
    private static final long MULTICAST = 1L << 40;

    private final SecureRandom random = new SecureRandom();
    private final AtomicLong latest = new AtomicLong();
    private final int version;
    private final boolean asText;

    private Uuids(int version, boolean asText) {
        this.version = version;
        this.asText = asText;
    }

    static Generation of(Attribute id) {
        Annotation stated = id.annotations().get(TYPE);
        int version = stated.number("version", 7);
        if (!List.of(1, 4, 6, 7).contains(version)) {
            throw stated.invalid("version", "Write 1, 4, 6 or 7.");
        }

        if (id.javaType() != UUID.class && id.javaType() != String.class) {
            throw new Mistake(id + " cannot hold a generated UUID.", "Make it a UUID or a String.");
        }
        var generator = new Uuids(version, id.javaType() == String.class);
        return new Generation.Custom(() -> generator);
    }

    @Override
    public Object next(Context context) {
        UUID uuid = version == 4 ? UUID.randomUUID() : timed(Instant.now());
        return asText ? uuid.toString() : uuid;
    }

    private UUID timed(Instant now) {
        long reading = version == 7
                ? (now.toEpochMilli() << 12) | (now.getNano() % 1_000_000 * 4096L / 1_000_000)
                : TICKS_BEFORE_EPOCH + now.getEpochSecond() * 10_000_000 + now.getNano() / 100;
        long time = latest.updateAndGet(last -> Math.max(last + 1, reading));
        long high = version == 1
                ? (time << 32) | ((time >>> 16) & 0xFFFF0000L) | (time >>> 48)
                : ((time >>> 12) << 16) | (time & 0xFFF);
        long low = (random.nextLong() >>> 2) | Long.MIN_VALUE;
        return new UUID(high | ((long) version << 12), version == 7 ? low : low | MULTICAST);
    }
}
