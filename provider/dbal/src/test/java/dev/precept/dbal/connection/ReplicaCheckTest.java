package dev.precept.dbal.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.vendor.Dialects;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

class ReplicaCheckTest {

    @Test
    void theWarningOfAReplicaHoldsWhatItsDriverThrew() throws SQLException {
        SQLException thrown = new SQLException("The socket was reset.", "08006");
        ConnectionSource broken = () -> failingItsCheck(thrown);
        Replicas replicas = new Replicas(Map.of("standby", broken), new Replicas.Policy(false, 0, 0));
        List<LogRecord> logged = new ArrayList<>();
        Logger log = Logger.getLogger("dev.precept.sql");

        log.setFilter(entry -> !logged.add(entry));
        try {
            assertThat(replicas.open(broken, Dialects.named("H2", null).connections()))
                    .isNull();
        } finally {
            log.setFilter(null);
        }

        assertThat(logged).hasSize(1);
        assertThat(logged.get(0).getMessage()).contains("'standby' cannot be used");
        assertThat(logged.get(0).getThrown())
                .hasMessageContaining("The socket was reset.")
                .cause()
                .isSameAs(thrown);
    }

    private static Connection failingItsCheck(SQLException thrown) {
        return (Connection) Proxy.newProxyInstance(
                ReplicaCheckTest.class.getClassLoader(),
                new Class<?>[] {Connection.class},
                (connection, method, arguments) -> switch (method.getName()) {
                    case "isValid" -> throw thrown;
                    case "unwrap" -> connection;
                    default -> null;
                });
    }
}
