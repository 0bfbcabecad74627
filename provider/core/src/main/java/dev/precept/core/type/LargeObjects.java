package dev.precept.core.type;

import dev.precept.core.model.BasicType;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;

/** JDBC's {@code Blob} and {@code Clob} as attributes. They are held in memory, so they outlast their transaction. */
final class LargeObjects {

    private LargeObjects() {}

    static BasicType blob() {
        return AdaptedType.of(Blob.class, byte[].class, LargeObjects::bytesOf, LargeObjects::blobOf)
                .in(ColumnType.of(SqlType.BLOB))
                .copiedBy(blob -> blobOf(bytesOf(blob)));
    }

    static BasicType clob() {
        return AdaptedType.of(Clob.class, String.class, LargeObjects::textOf, LargeObjects::clobOf)
                .in(ColumnType.of(SqlType.CLOB))
                .copiedBy(clob -> clobOf(textOf(clob)));
    }

    private static byte[] bytesOf(Blob blob) {
        try {
            int length = Math.toIntExact(blob.length());
            return length == 0 ? new byte[0] : blob.getBytes(1, length);
        } catch (SQLException | ArithmeticException e) {
            throw unreadable(e);
        }
    }

    private static String textOf(Clob clob) {
        try {
            int length = Math.toIntExact(clob.length());
            return length == 0 ? "" : clob.getSubString(1, length);
        } catch (SQLException | ArithmeticException e) {
            throw unreadable(e);
        }
    }

    private static Blob blobOf(byte[] bytes) {
        try {
            return new SerialBlob(bytes);
        } catch (SQLException e) {
            throw unreadable(e);
        }
    }

    private static Clob clobOf(String text) {
        try {
            return new SerialClob(text.toCharArray());
        } catch (SQLException e) {
            throw unreadable(e);
        }
    }

    private static PersistenceException unreadable(Exception cause) {
        return new PersistenceException(
                "Cannot read a Blob or Clob: " + cause.getMessage() + ". It must be under 2 GB, and stay readable "
                        + "while its entity is managed, as a SerialBlob or SerialClob does.",
                cause);
    }
}
