package dev.precept.dbal.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.precept.dbal.vendor.Dialects;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ParameterizedSqlTest {

    private static ParameterizedSql<Object> parse(String sql) {
        return new ParameterizedSql<>(
                sql, Dialects.named("PostgreSQL", null).syntax(), name -> name, position -> position);
    }

    @Test
    void onlyMarkersOutsideQuotesCommentsAndCastsAreParameters() {
        String sql =
                "select ':a?', x::text, y[1:n], z ?? 'k', $$:b$$ /* :c ? */ from t where a=:real::int or b = :real";
        assertThat(parse(sql).parameters()).containsExactly("real");
        ParameterizedSql.Expanded expanded = parse(sql).expand(Map.of("real", 5));
        assertThat(expanded.text()).isEqualTo(sql.replace(":real", "?"));
        assertThat(expanded.values()).containsExactly(5, 5);
    }

    @Test
    void numberedParametersMayComeInAnyOrder() {
        ParameterizedSql.Expanded expanded = parse("select ?2, ?1; -- done").expand(Map.of(1, "a", 2, "b"));
        assertThat(expanded).isEqualTo(new ParameterizedSql.Expanded("select ?, ?", List.of("b", "a")));
    }

    @Test
    void numberedAndUnnumberedParametersDoNotMix() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse("select ?1, ?"))
                .withMessageContaining("Use one kind");
    }
}
