package dev.precept.dbal.type;

import dev.precept.dbal.text.JsonText;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Moves an array, whose canonical value is JSON, to and from a database that has real arrays. */
public abstract class ArrayCodec extends StandardCodec {
    private final TypeSystem types;

    /** Takes the type system that reads the elements. */
    protected ArrayCodec(TypeSystem types) {
        super(SqlType.ARRAY);
        this.types = types;
    }

    /** Binds the elements, each as text or null, for the database to convert. */
    protected abstract void bindElements(PreparedStatement statement, int parameter, List<@Nullable String> elements)
            throws SQLException;

    @Override
    public final @Nullable Object read(ResultSet row, int column) throws SQLException {
        if (!(row.getObject(column) instanceof java.sql.Array array)) {
            return row.getString(column);
        }
        List<@Nullable Object> elements = new ArrayList<>();
        try (ResultSet rows = array.getResultSet()) {
            Codec codec = types.codec(types.typeOf(rows.getMetaData(), 2));
            while (rows.next()) {
                // Elements are bound as text, in whatever zone they have.
                Object element = types.toStored(codec.read(rows, 2));
                boolean plain = element == null
                        || element instanceof Boolean
                        || (element instanceof Number number && Double.isFinite(number.doubleValue()));
                elements.add(plain ? element : String.valueOf(element));
            }
        }
        return JsonText.write(elements);
    }

    @Override
    protected final void bindValue(PreparedStatement statement, int parameter, Object value) throws SQLException {
        List<@Nullable String> elements = new ArrayList<>();
        try {
            for (Object element : (List<?>) Objects.requireNonNullElse(JsonText.parse((String) value), value)) {
                elements.add(
                        element instanceof Map || element instanceof List
                                ? JsonText.write(element)
                                : Objects.toString(element, null));
            }
        } catch (IllegalArgumentException | ClassCastException e) {
            throw new SQLDataException("The value of an array column must be a JSON array, such as [1,2]", "22018", e);
        }
        bindElements(statement, parameter, elements);
    }
}
