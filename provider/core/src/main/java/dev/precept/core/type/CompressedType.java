package dev.precept.core.type;

import dev.precept.core.model.BasicType;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** A value that is stored as text or bytes, and then compressed with gzip. Changes are seen without compressing it. */
public record CompressedType(BasicType plain, ColumnType columnType) implements BasicType {

    @Override
    public Class<?> javaType() {
        return plain.javaType();
    }

    @Override
    public SqlType sqlType() {
        return columnType.sqlType();
    }

    @Override
    public @Nullable Object toDatabase(@Nullable Object value) {
        Object stored = plain.toDatabase(value);
        if (stored == null) {
            return null;
        }
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            ByteBuffer content = stored instanceof String text
                    ? StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(text))
                    : ByteBuffer.wrap((byte[]) stored);
            out.write(content.array(), 0, content.limit());
        } catch (IOException e) {
            throw new PersistenceException("A text has half of a surrogate pair. Cut texts between code points.", e);
        }
        return bytes.toByteArray();
    }

    @Override
    public @Nullable Object fromDatabase(@Nullable Object stored) {
        if (stored == null) {
            return plain.fromDatabase(null);
        }
        try (var in = new GZIPInputStream(new ByteArrayInputStream((byte[]) stored))) {
            byte[] bytes = in.readAllBytes();
            return plain.fromDatabase(
                    plain.sqlType().isBinary()
                            ? bytes
                            : StandardCharsets.UTF_8
                                    .newDecoder()
                                    .decode(ByteBuffer.wrap(bytes))
                                    .toString());
        } catch (IOException e) {
            throw new PersistenceException(
                    "The column does not hold what @Gzip writes (" + e + "). Compress the rows that were there before.",
                    e);
        }
    }

    @Override
    public @Nullable Object copy(@Nullable Object value) {
        return plain.copy(value);
    }

    @Override
    public boolean same(@Nullable Object copy, @Nullable Object current) {
        return plain.same(copy, current);
    }

    @Override
    public boolean repeatable() {
        return false;
    }
}
