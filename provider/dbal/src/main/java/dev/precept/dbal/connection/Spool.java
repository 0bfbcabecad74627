package dev.precept.dbal.connection;

import dev.precept.dbal.type.Codec;
import dev.precept.dbal.type.Coercion;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.type.TypeSystem;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rest of a result, taken off a connection that cannot run a statement while it sends rows. The first chunk waits
 * in memory, and further ones in a temporary file that only this process can read. It gives them back as a result set
 * that moves forward and reads by index.
 */
final class Spool implements InvocationHandler {
    private static final int CHUNK = 500;

    private final ResultSetMetaData columns;
    private final TypeSystem types;
    private final List<Codec> codecs = new ArrayList<>();
    private Iterator<@Nullable Object[]> chunk = Collections.emptyIterator();
    private @Nullable Object[] row = {};
    private boolean wasNull;
    private @Nullable SeekableByteChannel file;
    private @Nullable ObjectInputStream input;
    private long chunksInFile;

    private Spool(ResultSetMetaData columns, TypeSystem types) throws SQLException {
        this.columns = columns;
        this.types = types;
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            SqlType type = types.typeOf(columns, column);
            // What a driver calls a boolean may hold any small number, and a time any number of hours.
            codecs.add(types.codec(
                    type == SqlType.BOOLEAN ? SqlType.BIGINT : type == SqlType.TIME ? SqlType.VARCHAR : type));
        }
    }

    /** Reads the rows after the current one to their end, and returns a result set that stands before them. */
    static ResultSet drain(ResultSet rows, TypeSystem types) throws SQLException {
        Spool spool = new Spool(rows.getMetaData(), types);
        boolean filled = false;
        try {
            spool.fill(rows);
            filled = true;
        } catch (IOException e) {
            throw unusable(e);
        } finally {
            if (!filled) {
                spool.close();
            }
        }
        return (ResultSet)
                Proxy.newProxyInstance(Spool.class.getClassLoader(), new Class<?>[] {ResultSet.class}, spool);
    }

    private void fill(ResultSet rows) throws SQLException, IOException {
        @Nullable Object[][] next = readChunk(rows);
        chunk = Arrays.asList(next).iterator();
        if (next.length < CHUNK) {
            return;
        }
        file = Files.newByteChannel(
                Files.createTempFile("precept-stream", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        ObjectOutputStream output = new ObjectOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
        while (next.length == CHUNK) {
            next = readChunk(rows);
            output.reset();
            output.writeObject(next);
            chunksInFile++;
        }
        output.flush();
        input = new ObjectInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0))));
    }

    private @Nullable Object[][] readChunk(ResultSet rows) throws SQLException {
        List<@Nullable Object[]> read = new ArrayList<>();
        while (read.size() < CHUNK && rows.next()) {
            @Nullable Object[] values = new Object[codecs.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = types.toStored(codecs.get(i).read(rows, i + 1));
            }
            read.add(values);
        }
        return read.toArray(Object[][]::new);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws SQLException {
        if (arguments != null
                && arguments[0] instanceof Integer column
                && method.getName().startsWith("get")) {
            return get(
                    column,
                    arguments.length > 1 && arguments[1] instanceof Class<?> type ? type : method.getReturnType());
        }
        return switch (method.getName()) {
            case "next" -> next();
            case "wasNull" -> wasNull;
            case "getMetaData" -> columns;
            case "toString" -> "the rest of a stream";
            case "close" -> {
                close();
                yield null;
            }
            default -> throw new SQLFeatureNotSupportedException("A stream's rows cannot do " + method.getName());
        };
    }

    private boolean next() throws SQLException {
        while (!chunk.hasNext() && input != null && chunksInFile-- > 0) {
            try {
                chunk = Arrays.asList((Object[][]) input.readObject()).iterator();
            } catch (IOException | ClassNotFoundException e) {
                throw unusable(e);
            }
        }
        boolean more = chunk.hasNext();
        if (more) {
            row = chunk.next();
        }
        return more;
    }

    private @Nullable Object get(int column, Class<?> wanted) throws SQLException {
        Object value = row[column - 1];
        wasNull = value == null;
        SqlType type = SqlType.of(MethodType.methodType(wanted).wrap().returnType());
        return Coercion.to(type, wasNull && wanted.isPrimitive() ? Integer.valueOf(0) : value);
    }

    private void close() throws SQLException {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private static SQLException unusable(Exception cause) {
        return new SQLException(
                "Cannot keep the rest of a stream in the folder java.io.tmpdir, while its connection runs another"
                        + " statement: " + cause,
                cause);
    }
}
