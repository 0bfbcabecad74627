package dev.precept.core.query;

import dev.precept.dbal.sql.TableSource.Join.Kind;
import org.jspecify.annotations.Nullable;

/** A join along a path, which may be wrapped in {@link Path.Treat}, or to an entity. */
public record Join(
        Kind kind,
        boolean fetch,
        Source source,
        @Nullable String alias,
        @Nullable Expression on) {}
